package io.shadowrc.cli;

import java.io.IOException;
import java.util.List;

/** Prints its arguments, copies its input, and exits with its first argument as the status. */
public final class Echo {
  private Echo() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println(List.of(arguments));
    System.err.println("on standard error");
    System.in.transferTo(System.out);
    System.out.flush();
    System.exit(Integer.parseInt(arguments[0]));
  }
}
