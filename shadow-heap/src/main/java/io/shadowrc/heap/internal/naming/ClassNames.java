package io.shadowrc.heap.internal.naming;

import java.util.List;

/** What can be told from a class's name. */
public final class ClassNames {
  private static final String LAMBDA = "$$Lambda";
  private static final List<String> PLATFORM = List.of("java.", "javax.", "jdk.", "sun.");
  private static final List<String> COLLECTIONS =
      List.of("List", "Map", "Set", "Deque", "Queue", "Vector", "Stack", "Hashtable", "Collection");

  private ClassNames() {}

  /** Drops what the JVM makes up in each run: a hidden class's address and a lambda's number. */
  public static String stable(String name) {
    int address = name.indexOf("/0x");
    if (address < 0) {
      return name;
    }
    int lambda = name.lastIndexOf(LAMBDA, address);
    String end = name.endsWith(";") ? ";" : "";
    return name.substring(0, lambda < 0 ? address : lambda + LAMBDA.length()) + end;
  }

  public static boolean isLambda(String name) {
    return name.contains(LAMBDA);
  }

  /** Whether Mockito made this class. It names each after the class that is mocked. */
  public static boolean isMock(String name) {
    return name.contains("$MockitoMock$");
  }

  /** Whether this is a class of the JDK's library. Its tools, such as javac, are programs. */
  public static boolean isPlatform(String name) {
    return PLATFORM.stream().anyMatch(name::startsWith);
  }

  /** Whether this is an array or, going by its name, one of the JDK's collections. */
  public static boolean isCollection(String name) {
    return name.startsWith("[")
        || (name.startsWith("java.util.") && COLLECTIONS.stream().anyMatch(name::contains));
  }

  /** The top-level class that this one is nested in, or else itself. */
  public static String outermost(String name) {
    int dollar = name.indexOf('$', name.lastIndexOf('.') + 2);
    return dollar < 0 ? name : name.substring(0, dollar);
  }

  /** Empty for the default package. */
  public static String packageOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }
}
