package io.shadowrc.safety.hosts;

/** An object for the work whose counts no test looks at. */
final class Node {
  Object next;

  Node(Object next) {
    this.next = next;
  }

  static void churn(int count) {
    for (int made = 0; made < count; made++) {
      Node node = new Node(null);
      node.next = new Node(node);
    }
  }
}
