package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Says nothing of cycles, and leaves one for the gate to find. */
class TotalTest {
  @Test
  void addsUpItsItems() {
    Order order = new Order();
    order.add(250);
    order.add(100);
    assertEquals(350, order.total());
  }
}
