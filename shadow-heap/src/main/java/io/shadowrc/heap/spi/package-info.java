/** For running a collector of your own beside the others. See docs/library.md. */
@NullMarked
package io.shadowrc.heap.spi;

import org.jspecify.annotations.NullMarked;
