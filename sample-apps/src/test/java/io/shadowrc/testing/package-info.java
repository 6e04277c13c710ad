/** Forks JVMs for tests, plain or watched. Start at {@link io.shadowrc.testing.Fork}. */
@NullMarked
package io.shadowrc.testing;

import org.jspecify.annotations.NullMarked;
