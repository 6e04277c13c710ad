package io.shadowrc.cli;

/** Runs until it is told to end, or for a minute. */
public final class Sleeper {
  private Sleeper() {}

  public static void main(String[] arguments) throws InterruptedException {
    System.out.println("ready");
    Thread.sleep(60_000);
  }
}
