package io.shadowrc.writes;

import java.util.List;
import java.util.stream.Stream;

/** The watched program. */
final class EveryWrite {
  private EveryWrite() {}

  /** The kinds whose tied cells lie on a cycle of counted references. */
  static List<Kind> strongKinds() {
    return Stream.of(
            Instructions.KINDS, Copies.KINDS, Indirect.KINDS, Holders.KINDS, Handovers.KINDS)
        .flatMap(List::stream)
        .toList();
  }

  public static void main(String[] arguments) throws Throwable {
    for (List<Kind> kinds : List.of(strongKinds(), Holders.WEAK_KINDS)) {
      for (Kind kind : kinds) {
        kind.exercise().run(kind.tied(), kind.untied());
      }
    }
  }
}
