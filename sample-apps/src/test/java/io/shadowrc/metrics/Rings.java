package io.shadowrc.metrics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * For each character on standard input, drops 1,000 rings of three and collects. For {@code h} it
 * hoards first, for {@code s} another thread first stores one of its links 1,000 times, and for
 * {@code n} it does not collect.
 */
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
      if (command == 's') {
        Link shared = new Link();
        Thread other = new Thread(() -> HOARD.addAll(Collections.nCopies(1000, shared)));
        other.start();
        other.join();
      }
      if (command == 'n') {
        makeRings();
      } else {
        drop();
      }
    }
  }

  static void drop() {
    makeRings();
    System.gc();
  }

  private static void makeRings() {
    for (int i = 0; i < 1000; i++) {
      ring();
    }
  }

  private static void ring() {
    Link first = new Link();
    first.next = new Link();
    first.next.next = new Link();
    first.next.next.next = first;
  }
}
