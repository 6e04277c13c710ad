/** Trial deletion in three phases, at once or put off. Not public API. */
@NullMarked
package io.shadowrc.heap.collect.trial;

import org.jspecify.annotations.NullMarked;
