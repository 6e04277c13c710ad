/** A program that ties and unties cycles through every kind of reference write, and its test. */
@NullMarked
package io.shadowrc.writes;

import org.jspecify.annotations.NullMarked;
