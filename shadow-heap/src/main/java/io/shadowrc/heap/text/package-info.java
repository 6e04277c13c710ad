/** Text that people write or read: files they edit, and names made safe to show. */
@NullMarked
package io.shadowrc.heap.text;

import org.jspecify.annotations.NullMarked;
