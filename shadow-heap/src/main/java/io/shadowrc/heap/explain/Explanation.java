package io.shadowrc.heap.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that one collector did with a scenario, in order. */
public record Explanation(String collector, List<Step> steps) {
  /**
   * A statement of the scenario, or one thing that the collector did about it.
   *
   * @param procedure such as {@code Mark_red}; empty for a statement
   * @param cell the cell that the step concerns, as it is afterwards
   * @param pointer the slot that a statement set
   * @param jumpStack as it is afterwards, the top last
   */
  public record Step(
      String procedure,
      String text,
      @Nullable Cell cell,
      @Nullable Pointer pointer,
      List<String> jumpStack) {}

  /**
   * The header of a cell.
   *
   * @param colour one of the paper's, or {@code free}; empty if the collector shows none
   * @param count a number, or {@code overflow}; empty if the collector shows none
   */
  public record Cell(String name, String colour, String count) {}

  /** {@code target} is absent if the slot is null. */
  public record Pointer(String holder, String slot, @Nullable String target) {}
}
