package samples;

import org.jspecify.annotations.Nullable;

/**
 * Every two neighbours in a doubly linked list are a cycle.
 *
 * <p>The program fills 1,000 lists with 10 nodes each. It empties half of them, and drops the other
 * half full. {@code rc} reclaims the 5,000 nodes that were unlinked and leaks the other 5,000. No
 * node points to its list, so it reclaims all 1,000 lists. The other collectors reclaim everything.
 */
public final class DoublyLinkedList {
  private static final int LISTS = 1_000;
  private static final int LENGTH = 10;

  private static final class Node {
    final int value;
    @Nullable Node previous;
    @Nullable Node next;

    Node(int value) {
      this.value = value;
    }
  }

  private @Nullable Node first;
  private @Nullable Node last;

  private DoublyLinkedList() {}

  private void add(int value) {
    Node node = new Node(value);
    node.previous = last;
    if (last == null) {
      first = node;
    } else {
      last.next = node;
    }
    last = node;
  }

  /** Unlinks every node, and returns the sum of their values. */
  private int drain() {
    int sum = 0;
    for (Node node = last; node != null; node = node.previous) {
      sum += node.value;
      node.next = null;
    }
    first = null;
    last = null;
    return sum;
  }

  private int sum() {
    int sum = 0;
    for (Node node = first; node != null; node = node.next) {
      sum += node.value;
    }
    return sum;
  }

  public static void main(String[] arguments) {
    int sum = 0;
    for (int i = 0; i < LISTS; i++) {
      DoublyLinkedList list = new DoublyLinkedList();
      for (int value = 1; value <= LENGTH; value++) {
        list.add(value);
      }
      sum += i % 2 == 0 ? list.drain() : list.sum();
    }
    System.out.println("Filled " + LISTS + " lists and drained half, for a sum of " + sum);
  }
}
