package shop.checkout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CopyIT {
  @Test
  void aCopyNamesTheCurrency() {
    assertEquals("Paid in BRL", new Receipt().copy().text());
  }
}
