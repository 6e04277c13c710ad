package shop.checkout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import shop.model.Order;

class CheckoutTest {
  @Test
  void anOrderAddsUpItsItems() {
    Order order = new Order();
    order.add(250);
    order.add(100);
    assertEquals(350, order.total());
  }

  @Test
  void anEmptyOrderGetsNothingOff() {
    Order order = new Order();
    order.grantDiscount();
    assertEquals(0, order.total());
  }

  @Test
  void aReceiptNamesTheCurrency() {
    assertEquals("Paid in EUR", new Receipt().text());
  }
}
