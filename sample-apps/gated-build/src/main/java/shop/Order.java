package shop;

import java.util.ArrayList;
import java.util.List;

/** An order and its items point to each other. */
public final class Order {
  record Item(Order order, int cents) {}

  private final List<Item> items = new ArrayList<>();

  public void add(int cents) {
    items.add(new Item(this, cents));
  }

  public int total() {
    return items.stream().mapToInt(Item::cents).sum();
  }

  public void cancel() {
    items.clear();
  }
}
