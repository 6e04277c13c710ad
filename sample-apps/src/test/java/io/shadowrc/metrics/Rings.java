package io.shadowrc.metrics;

import java.util.ArrayList;
import java.util.List;

/** For each {@code r} on standard input, drops 1,000 rings of three. After {@code h}, it hoards. */
final class Rings {
  static final class Link {
    Link next;
  }

  private static final List<Link> HOARD = new ArrayList<>();

  public static void main(String[] args) throws Exception {
    System.out.println("ready");
    for (int command = System.in.read(); command >= 0; command = System.in.read()) {
      if (command == 'h') {
        for (int i = 0; i < 500_000; i++) {
          HOARD.add(new Link());
        }
      }
      drop();
    }
  }

  static void drop() {
    for (int i = 0; i < 1000; i++) {
      ring();
    }
    System.gc();
  }

  private static void ring() {
    Link first = new Link();
    first.next = new Link();
    first.next.next = new Link();
    first.next.next.next = first;
  }
}
