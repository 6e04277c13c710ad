package io.shadowrc.safety.hosts;

import java.io.OutputStream;
import java.io.PrintStream;

/** Does what a program may do, and an agent tends to forget. */
public final class Ordinary {
  private static final int OVERFLOWS = 20;

  private Ordinary() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println("main began");
    EarlySettings.run();
    References.run();
    int caught = 0;
    for (int round = 0; round < OVERFLOWS; round++) {
      try {
        descend(new Node(null), new Object[2]);
      } catch (StackOverflowError expected) {
        caught++;
      }
    }
    System.out.println("overflowed " + caught + " times");
    Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread != Thread.currentThread())
        .forEach(Thread::interrupt);
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    Ring.dropPairs();
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend(Node node, Object[] array) {
    node.next = array;
    System.arraycopy(array, 0, array, 1, 1);
    descend(node, array);
  }
}
