/** Counting by groups of cells. Not public API. */
@NullMarked
package io.shadowrc.heap.collect.groups;

import org.jspecify.annotations.NullMarked;
