/** Puts the paper's claims to the test. docs/measurement.md gives the method. */
@NullMarked
package samples.measurement;

import org.jspecify.annotations.NullMarked;
