package shop.model;

import com.google.j2objc.annotations.WeakOuter;
import java.util.ArrayList;
import java.util.List;

/** Has two kinds of cycle, of which one is marked. */
public final class Order {
  record Item(Order order, int cents) {}

  @WeakOuter
  final class Discount {
    int cents() {
      return items.size();
    }
  }

  private final List<Item> items = new ArrayList<>();
  private Discount discount;

  public void add(int cents) {
    items.add(new Item(this, cents));
  }

  public void grantDiscount() {
    discount = new Discount();
  }

  public int total() {
    return items.stream().mapToInt(Item::cents).sum() - (discount == null ? 0 : discount.cents());
  }
}
