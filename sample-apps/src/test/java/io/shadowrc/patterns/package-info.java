/** Cycle patterns and advice, in watched programs. */
@NullMarked
package io.shadowrc.patterns;

import org.jspecify.annotations.NullMarked;
