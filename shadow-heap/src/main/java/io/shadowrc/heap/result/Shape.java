package io.shadowrc.heap.result;

/** The usual name for a pattern of cycles. */
public enum Shape {
  SELF_REFERENCE("self reference"),
  PARENT_AND_CHILD("parent and child"),
  DOUBLY_LINKED_LIST("doubly linked list"),
  /** An object keeps a lambda or an inner class's instance, which captured it. */
  CAPTURED_OWNER("captured owner"),
  RING("ring"),
  /** So many fields that no one shape stands for it. */
  TANGLE("tangle"),
  /** None of the usual ones. */
  GRAPH("graph");

  private final String words;

  Shape(String words) {
    this.words = words;
  }

  /** As reports spell it. */
  public String words() {
    return words;
  }
}
