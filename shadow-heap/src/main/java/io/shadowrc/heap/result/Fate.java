package io.shadowrc.heap.result;

/**
 * What one collector did with the objects on and below a pattern's cycles. Any that are neither
 * reclaimed nor leaked await work that it has put off.
 *
 * @param tenured ever tenured, whatever became of them
 */
public record Fate(Amount reclaimed, Amount leaked, Amount tenured) {}
