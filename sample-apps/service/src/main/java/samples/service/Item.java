package samples.service;

final class Item {
  private final Order order;
  private final int cents;

  Item(Order order, int cents) {
    this.order = order;
    this.cents = cents;
  }

  int price() {
    return cents * (100 - order.percentOff) / 100;
  }
}
