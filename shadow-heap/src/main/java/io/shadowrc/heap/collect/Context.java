package io.shadowrc.heap.collect;

/**
 * What a collector is built from.
 *
 * @param capacity of the simulated memory in cells, or 0 for no limit
 */
record Context(Stage stage, Ledger ledger, Meter meter, int threshold, long capacity) {}
