package samples.service;

import java.util.ArrayList;
import java.util.List;

/** Holds its items, each of which points back. */
final class Order {
  final int percentOff;
  private final List<Item> items = new ArrayList<>();

  Order(int percentOff) {
    this.percentOff = percentOff;
  }

  void add(int cents) {
    items.add(new Item(this, cents));
  }

  int total() {
    int total = 0;
    for (Item item : items) {
      total += item.price();
    }
    return total;
  }
}
