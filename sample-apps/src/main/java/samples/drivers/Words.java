package samples.drivers;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Filler text for made-up input. */
final class Words {
  private static final List<String> WORDS =
      List.of(
          "cell", "count", "cycle", "edge", "graph", "green", "grey", "heap", "jump", "mark",
          "node", "red", "root", "scan", "stack", "white");

  private Words() {}

  static String one(Random random) {
    return WORDS.get(random.nextInt(WORDS.size()));
  }

  static String several(Random random, int count) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(one(random));
    }
    return text.toString();
  }
}
