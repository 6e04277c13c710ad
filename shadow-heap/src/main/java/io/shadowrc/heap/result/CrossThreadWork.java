package io.shadowrc.heap.result;

/**
 * The part of a collector's {@link Work} that one thread did on the cells of another.
 *
 * @param updates increments and decrements, but none for a hold that was only inferred
 * @param visitsError the standard error of {@code visits}; 0 unless the work is estimated
 */
public record CrossThreadWork(long updates, long visits, long visitsError) {}
