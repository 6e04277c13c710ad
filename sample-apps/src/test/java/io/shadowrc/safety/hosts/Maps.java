package io.shadowrc.safety.hosts;

import java.util.Map;
import java.util.TreeMap;

/** Drops its cycles, and tree maps of two entries that point to each other. */
public final class Maps {
  public static final int COUNT = 700;

  private Maps() {}

  public static void main(String[] arguments) {
    Ring.dropPairs();
    int entries = 0;
    for (int made = 0; made < COUNT; made++) {
      Map<Integer, Integer> map = new TreeMap<>();
      map.put(1, made);
      map.put(2, made);
      entries += map.size();
    }
    System.out.println(entries);
  }
}
