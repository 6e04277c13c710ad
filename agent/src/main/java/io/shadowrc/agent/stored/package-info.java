/** Reads JSON reports back, and merges those of many JVMs. */
@NullMarked
package io.shadowrc.agent.stored;

import org.jspecify.annotations.NullMarked;
