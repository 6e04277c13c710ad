/** What goes in: batches of events over int ids. */
@NullMarked
package io.shadowrc.heap.epoch;

import org.jspecify.annotations.NullMarked;
