package samples.benchmark;

import org.jspecify.annotations.Nullable;

/**
 * Builds a heap of the shape that the property {@code shape} names, with as many nodes as the only
 * argument says. All of it is alive at once, and then it is dropped.
 */
final class Shapes {
  private static final class Node {
    @Nullable Node next;

    @SuppressWarnings("UnusedVariable") // Only the agent looks.
    @Nullable Node other;
  }

  @SuppressWarnings("UnusedVariable") // It keeps the nodes alive.
  private static @Nullable Object heap;

  private Shapes() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    heap =
        switch (System.getProperty("shape", "")) {
          case "tree" -> tree(size);
          case "list" -> list(size);
          case "array" -> array(size);
          case "hub" -> hub(size);
          default -> throw new IllegalArgumentException("-Dshape is tree, list, array or hub");
        };
    heap = null;
  }

  /** Balanced, and with no cycle. */
  private static Node tree(int size) {
    Node root = new Node();
    if (size > 2) {
      root.next = tree((size - 1) / 2);
      root.other = tree(size / 2);
    }
    return root;
  }

  /** Linked both ways. */
  private static Node list(int size) {
    Node head = new Node();
    for (int made = 1; made < size; made++) {
      Node first = new Node();
      first.next = head;
      head.other = first;
      head = first;
    }
    return head;
  }

  /** Each slot points into one cycle. */
  private static Node[] array(int size) {
    Node[] pointers = new Node[size];
    Node member = list(size);
    for (int slot = 0; slot < size && member != null; slot++) {
      pointers[slot] = member;
      member = member.next;
    }
    return pointers;
  }

  /** Every node points to the hub, which leads to them all. */
  private static Node hub(int size) {
    Node hub = new Node();
    for (int made = 1; made < size; made++) {
      Node referrer = new Node();
      referrer.other = hub;
      referrer.next = hub.next;
      hub.next = referrer;
    }
    return hub;
  }
}
