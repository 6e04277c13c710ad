/** Measures what the agent costs. It is no test: run it on an idle machine. */
@NullMarked
package samples.benchmark;

import org.jspecify.annotations.NullMarked;
