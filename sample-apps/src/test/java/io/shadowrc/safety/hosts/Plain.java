package io.shadowrc.safety.hosts;

/** Does nothing but drop its cycles. */
public final class Plain {
  private Plain() {}

  public static void main(String[] arguments) {
    Ring.dropPairs();
    System.out.println("done");
  }
}
