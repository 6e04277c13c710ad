package io.shadowrc.safety.hosts;

import java.lang.reflect.Array;
import java.util.Arrays;

/** Writes that throw. Each exception is printed with its message and its stack. */
public final class FailedWrites {
  /** Would be on a cycle, had its store succeeded. */
  public static final class Refused {
    Object array;
  }

  /** On a cycle through the part of an array copy that took place. */
  public static final class Copied {
    Object array;
  }

  private static Node nobody;
  private static Object[] nothing;

  private FailedWrites() {}

  static void run() {
    Object[] strings = new String[1];
    show(() -> nobody.next = strings);
    show(() -> ((Node) new Node(null).next).next = strings);
    show(() -> nothing[0] = strings);
    show(
        () -> {
          Object[][] rows = new Object[1][];
          rows[0][0] = strings;
        });
    show(() -> strings[1] = "past the end");
    show(() -> strings[-1] = "before the start");
    show(() -> strings[0] = 1);
    show(() -> System.out.println(nothing.clone().length));
    show(() -> System.out.println(Arrays.copyOf(strings, 2)[1].hashCode()));
    show(() -> System.out.println(Arrays.copyOfRange(strings, 3, 2).length));
    show(() -> System.out.println(new Object[strings.length - 2].length));
    show(() -> System.out.println(new Object[2][strings.length - 2].length));
    show(() -> System.out.println(Array.newInstance(String.class, (int[]) null)));
    show(() -> Array.set(strings, 0, 1));
    show(() -> System.arraycopy(nothing, 0, strings, 0, 1));
    show(() -> System.arraycopy(new Object[] {1}, 0, strings, 1, 1));
    show(() -> System.arraycopy(new int[1], 0, strings, 0, 1));
    show(FailedWrites::copyHalfway);
    show(FailedWrites::storeInVain);
  }

  private static void copyHalfway() {
    Copied copied = new Copied();
    Refused refused = new Refused();
    copied.array = new Copied[3];
    refused.array = copied.array;
    System.arraycopy(new Object[] {copied, refused, copied}, 0, copied.array, 0, 3);
  }

  private static void storeInVain() {
    Refused refused = new Refused();
    Object[] strings = new String[1];
    refused.array = strings;
    strings[0] = refused;
  }

  private static void show(Runnable write) {
    try {
      write.run();
      throw new AssertionError("the write succeeded");
    } catch (RuntimeException expected) {
      expected.printStackTrace(System.out);
    }
  }
}
