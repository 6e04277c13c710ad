package io.shadowrc.heap.epoch;

/**
 * A place in the program that allocates or writes.
 *
 * @param className as {@link Class#getName()} spells it; empty in a scenario
 * @param method empty in a scenario
 * @param file the source file's name, or empty if the class does not give one
 * @param line 0 if the class does not give one
 */
public record Site(String className, String method, String file, int line) {
  /** For objects that no barrier saw being made. Its id is 0 in every heap. */
  public static final Site UNKNOWN = new Site("", "", "", 0);

  /** Spelled as in a stack trace: {@code shop.Cart.add(Cart.java:41)}. */
  @Override
  public String toString() {
    String position = line > 0 ? file + ":" + line : file;
    if (className.isEmpty()) {
      return file.isEmpty() ? "(unknown site)" : position;
    }
    return className + "." + method + "(" + (file.isEmpty() ? "Unknown Source" : position) + ")";
  }
}
