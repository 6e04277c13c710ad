package io.shadowrc.heap.scenario;

/**
 * Rooted trees of ids that can be joined and split, in which finding a node's top takes amortised
 * logarithmic time however deep it lies: Sleator and Tarjan's link-cut trees.
 *
 * <p>Each tree is cut into paths, and each path is a splay tree ordered from top to bottom. The
 * root of a splay tree points {@code up} to the node that its path hangs from. Id 0 is no node.
 */
final class Forest {
  private static final int NONE = 0;

  private final int[] parent;
  private final int[] up;
  private final int[] left;
  private final int[] right;

  Forest(int ids) {
    parent = new int[ids];
    up = new int[ids];
    left = new int[ids];
    right = new int[ids];
  }

  int parent(int node) {
    return parent[node];
  }

  int top(int node) {
    expose(node);
    int top = node;
    while (left[top] != NONE) {
      top = left[top];
    }
    splay(top);
    return top;
  }

  /** Makes the node the top of a tree of all that lies below it. */
  void cut(int node) {
    if (parent[node] != NONE) {
      expose(node);
      up[left[node]] = NONE;
      left[node] = NONE;
      parent[node] = NONE;
    }
  }

  /** Moves the node, with all below it, under {@code newParent}, which must not be among them. */
  void hang(int node, int newParent) {
    cut(node);
    expose(node);
    expose(newParent);
    up[node] = newParent;
    parent[node] = newParent;
  }

  /** Makes the path from the top to this node one splay tree, with the node at its root. */
  private void expose(int node) {
    int below = NONE;
    for (int at = node; at != NONE; at = up[at]) {
      splay(at);
      right[at] = below;
      below = at;
    }
    splay(node);
  }

  private void splay(int node) {
    while (!isSplayRoot(node)) {
      int above = up[node];
      if (!isSplayRoot(above)) {
        boolean straight = (left[above] == node) == (left[up[above]] == above);
        rotate(straight ? above : node);
      }
      rotate(node);
    }
  }

  private void rotate(int node) {
    int above = up[node];
    int next = up[above];
    if (!isSplayRoot(above)) {
      int[] side = left[next] == above ? left : right;
      side[next] = node;
    }
    int[] near = left[above] == node ? left : right;
    int[] far = left[above] == node ? right : left;
    near[above] = far[node];
    up[far[node]] = above;
    far[node] = above;
    up[above] = node;
    up[node] = next;
  }

  private boolean isSplayRoot(int node) {
    int above = up[node];
    return above == NONE || (left[above] != node && right[above] != node);
  }
}
