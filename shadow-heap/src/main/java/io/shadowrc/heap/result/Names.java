package io.shadowrc.heap.result;

import java.util.List;

/** The outcomes of the objects that have names, as in a scenario. Each list is sorted. */
public record Names(List<String> reclaimed, List<String> leaked, List<String> tenured) {}
