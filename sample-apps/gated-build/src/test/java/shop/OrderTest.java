package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.shadowrc.junit.NoLeakingCycles;
import org.junit.jupiter.api.Test;

class OrderTest {
  @Test
  @NoLeakingCycles
  void aCancelledOrderLeavesNoCycle() {
    Order order = new Order();
    order.add(250);
    assertEquals(250, order.total());
    order.cancel();
  }
}
