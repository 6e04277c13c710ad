package io.shadowrc.safety.hosts;

import java.util.function.Supplier;

/**
 * Unusual code. The arguments name further classes, each a supplier whose objects are on cycles.
 */
public final class Bytecodes {
  private Bytecodes() {}

  public static void main(String[] suppliers) throws Exception {
    Constructors.run();
    FailedWrites.run();
    Reflection.run();
    for (String name : suppliers) {
      Object last = null;
      for (int round = 0; round < Ring.PAIRS; round++) {
        last = Class.forName(name).asSubclass(Supplier.class).getConstructor().newInstance().get();
      }
      System.out.println(name + " gave " + last.getClass().getName());
    }
    Ring.dropPairs();
  }
}
