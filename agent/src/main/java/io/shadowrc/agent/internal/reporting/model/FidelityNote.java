package io.shadowrc.agent.internal.reporting.model;

import static io.shadowrc.agent.internal.reporting.model.Figures.count;

import io.shadowrc.heap.result.Fidelity;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What the audit found in a watched program, and whether that matters. */
public final class FidelityNote {
  /**
   * Of the references checked. No barrier sees what the VM and the agent write to the JDK's own
   * objects, and in the sample programs that leaves up to about 1% to repair.
   */
  private static final int USUAL_PERCENT = 2;

  /** The agent's diagnostic commands initialise these classes, where no barrier sees it. */
  private static final String JDK_MANAGEMENT = "com.sun.management.";

  private FidelityNote() {}

  /** Starts in lower case, to follow a label. */
  public static String of(Fidelity fidelity, Watch watch) {
    int skipped = watch.classesNotRewritten().size();
    return "the audit checked "
        + count(fidelity.edgesChecked(), "reference")
        + " and repaired "
        + count(fidelity.edgesRepaired())
        + (skipped == 0 ? "." : "; " + count(skipped, "class") + " ran without barriers.")
        + significance(fidelity);
  }

  private static String significance(Fidelity fidelity) {
    Map<String, Long> outsideJdk = new TreeMap<>(fidelity.repairs());
    outsideJdk
        .keySet()
        .removeIf(name -> DisplayNames.isJdk(name) || name.startsWith(JDK_MANAGEMENT));
    long outside = outsideJdk.values().stream().mapToLong(Long::longValue).sum();
    long inside = fidelity.edgesRepaired() - outside;
    String unseen = outside == 0 ? "" : unseen(outsideJdk, outside);
    if (inside == 0) {
      return unseen;
    }
    return unseen
        + (outside == 0 ? " Every repair" : " Every other repair")
        + " is in a JDK class, "
        + (100 * inside <= USUAL_PERCENT * fidelity.edgesChecked()
            ? "where so small a share is usual and no cause for concern."
            : "but so large a share is unusual: trust the figures less for what the JDK's objects hold.");
  }

  private static String unseen(Map<String, Long> repairs, long total) {
    return " Writes went unseen outside the JDK, so trust the figures less for "
        + DisplayNames.type(
            Collections.max(repairs.entrySet(), Map.Entry.comparingByValue()).getKey())
        + (repairs.size() == 1 ? "" : " and " + count(repairs.size() - 1, "more class"))
        + " ("
        + count(total, "repair")
        + ").";
  }
}
