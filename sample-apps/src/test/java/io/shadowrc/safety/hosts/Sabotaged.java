package io.shadowrc.safety.hosts;

/** Sets off a fault in the agent, writes on several threads, and then loads one more class. */
public final class Sabotaged {
  /** Once this property is set, the broken method stalls for so many milliseconds and throws. */
  public static final String TRIGGER = "sabotage";

  public static final class Late {}

  private Sabotaged() {}

  public static void main(String[] arguments) throws Exception {
    System.setProperty(TRIGGER, "500");
    System.out.println(
        Together.run(
            3,
            thread -> {
              Node.churn(500_000);
              return thread;
            }));
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("shadowrc-")) {
        thread.join();
      }
    }
    System.out.println(new Late().getClass().getSimpleName());
  }
}
