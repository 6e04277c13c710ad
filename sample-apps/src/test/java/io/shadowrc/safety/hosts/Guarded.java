package io.shadowrc.safety.hosts;

/** Runs under a security manager, which it sets itself unless the command line has. */
public final class Guarded {
  private Guarded() {}

  @SuppressWarnings("removal")
  public static void main(String[] arguments) {
    if (System.getSecurityManager() == null) {
      System.setSecurityManager(new SecurityManager());
    }
    try {
      System.out.println(System.getProperty("user.home"));
    } catch (SecurityException expected) {
      System.out.println(expected.getMessage());
    }
    Runnable drop = Ring::dropPairs;
    drop.run();
    System.exit(0);
  }
}
