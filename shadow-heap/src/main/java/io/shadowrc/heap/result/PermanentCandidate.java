package io.shadowrc.heap.result;

/**
 * An estimate of what {@code permanent} would do differently if one more class were permanent.
 *
 * @param savedShare the part of its scan visits that it would be spared, from 0 to 1
 * @param leakedBytes what it would leak besides; 0 only if it would leak nothing more
 */
public record PermanentCandidate(String className, double savedShare, long leakedBytes) {}
