/** Puts the barrier and the transformer into a running JVM. */
@NullMarked
package io.shadowrc.agent.install;

import org.jspecify.annotations.NullMarked;
