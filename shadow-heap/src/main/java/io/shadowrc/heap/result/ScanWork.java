package io.shadowrc.heap.result;

import org.jspecify.annotations.Nullable;

/**
 * The visits of a collector's scans in one part of a run.
 *
 * @param visitsError their standard error; 0 if they are exact
 * @param saving over {@code jump-stack} in the same part; absent if that made no visit there
 */
public record ScanWork(long visits, long visitsError, @Nullable Saving saving) {}
