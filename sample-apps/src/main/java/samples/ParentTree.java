package samples;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parent pointers turn a tree into one large cycle.
 *
 * <p>The program grows 500 trees of 1 + 3 + 9 + 27 = 40 nodes, and picks one leaf off each. A
 * picked leaf still points to its parent, but nothing points to it, so {@code rc} reclaims those
 * 500 nodes. It leaks the other 500 * 39 = 19,500. The other collectors reclaim all 20,000.
 */
public final class ParentTree {
  private static final int TREES = 500;
  private static final int HEIGHT = 3;
  private static final int FAN_OUT = 3;

  private static final class Node {
    final @Nullable Node parent;
    final List<Node> children = new ArrayList<>();

    Node(@Nullable Node parent, int height) {
      this.parent = parent;
      for (int i = 0; height > 0 && i < FAN_OUT; i++) {
        children.add(new Node(this, height - 1));
      }
    }

    Node pickLeaf() {
      Node first = children.get(0);
      return first.children.isEmpty() ? children.remove(0) : first.pickLeaf();
    }

    int depth() {
      return parent == null ? 0 : parent.depth() + 1;
    }
  }

  private ParentTree() {}

  public static void main(String[] arguments) {
    int depths = 0;
    for (int i = 0; i < TREES; i++) {
      depths += new Node(null, HEIGHT).pickLeaf().depth();
    }
    System.out.println("Picked " + TREES + " leaves, at a mean depth of " + depths / TREES);
  }
}
