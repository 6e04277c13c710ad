/** Picks the scans that run in full, and estimates the work of all scans from those. */
@NullMarked
package io.shadowrc.heap.internal.collect.scans;

import org.jspecify.annotations.NullMarked;
