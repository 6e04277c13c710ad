package io.shadowrc.heap.result;

import java.util.List;

/**
 * The totals at the end of an epoch.
 *
 * @param leaked for each collector, in the order of {@link Result#collectors()}
 * @param tenured likewise
 */
public record Moment(
    long elapsedMillis, Population jvm, List<Amount> leaked, List<Amount> tenured) {}
