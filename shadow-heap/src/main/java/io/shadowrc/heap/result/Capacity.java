package io.shadowrc.heap.result;

/**
 * The simulated memory of a collector that puts work off until memory runs out.
 *
 * @param initial in cells; 0 if there was no limit
 * @param last more than {@code initial} if a pass freed too little and the memory had to grow
 * @param passes how often memory ran out, the end of the run included
 */
public record Capacity(long initial, long last, long passes) {}
