/** What collectors run on, and the books that are kept on them. Not public API. */
@NullMarked
package io.shadowrc.heap.collect;

import org.jspecify.annotations.NullMarked;
