/** The user's list of known cycles. */
@NullMarked
package io.shadowrc.heap.patterns.suppress;

import org.jspecify.annotations.NullMarked;
