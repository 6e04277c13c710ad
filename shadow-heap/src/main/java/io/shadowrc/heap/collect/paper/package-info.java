/** The four collectors of Lins et al. (2007). Not public API. */
@NullMarked
package io.shadowrc.heap.collect.paper;

import org.jspecify.annotations.NullMarked;
