/** Tells, step by step, what a collector does with a scenario. */
@NullMarked
package io.shadowrc.heap.explain;

import org.jspecify.annotations.NullMarked;
