/**
 * Small programs whose outcomes can be counted by hand. Each class's comment gives its count, at
 * the default tenuring threshold of 8.
 */
@NullMarked
package samples;

import org.jspecify.annotations.NullMarked;
