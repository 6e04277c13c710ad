/** The recorder thread: reads the logs, asks the JVM for its verdict, and closes epochs. */
@NullMarked
package io.shadowrc.agent.record;

import org.jspecify.annotations.NullMarked;
