package io.shadowrc.gate;

import java.io.IOException;

/** Drops three knots, says so, waits for its input to end, and ends as its argument says. */
final class Knots {
  static final class Knot {
    final Knot self = this;
  }

  private static Knot latest;

  public static void main(String[] arguments) throws IOException {
    tie();
    System.out.println("tied");
    while (System.in.read() >= 0) {
      tie();
      System.out.println("again");
    }
    if (arguments[0].equals("halt")) {
      Runtime.getRuntime().halt(0);
    } else if (!arguments[0].equals("return")) {
      System.exit(Integer.parseInt(arguments[0]));
    }
  }

  private static void tie() {
    for (int count = 0; count < 3; count++) {
      latest = new Knot();
    }
    latest = latest.self == latest ? null : latest;
  }
}
