package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Population;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The classes whose counts cross threads most. If one were permanent, none of its updates would.
 *
 * @param collector whose updates these are: {@code permanent} if it ran, or else the first
 */
public record SharedClasses(String collector, long allUpdates, List<SharedClass> classes) {
  /** The {@code dead} objects of a permanent class would leak, with all below them. */
  public record SharedClass(String name, long updates, Amount dead) {}

  private static final int SHOWN = 5;

  /** Empty unless threads were counted. */
  public static Optional<SharedClasses> of(Report report) {
    return report.result().collectors().stream()
        .filter(each -> each.work().crossThread() != null)
        .min(Comparator.comparing(each -> !each.name().equals("permanent")))
        .map(collector -> of(collector, report.jvmClasses()));
  }

  private static SharedClasses of(CollectorResult collector, Map<String, Population> jvm) {
    List<SharedClass> classes =
        collector.classes().entrySet().stream()
            .map(
                each ->
                    new SharedClass(
                        each.getKey(),
                        each.getValue().crossThreadUpdates(),
                        jvm.getOrDefault(each.getKey(), Population.NONE).dead()))
            .filter(each -> each.updates() > 0)
            .sorted(Comparator.comparingLong(SharedClass::updates).reversed())
            .limit(SHOWN)
            .toList();
    return new SharedClasses(collector.name(), collector.total().crossThreadUpdates(), classes);
  }

  public String lead() {
    return classes.isEmpty()
        ? "Under " + collector + ", no update crossed threads."
        : "Declared permanent, these classes would spare "
            + collector
            + " the most updates across threads. Their dead objects would then leak, with all below them.";
  }
}
