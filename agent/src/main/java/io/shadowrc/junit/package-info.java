/**
 * The JUnit 5 extension. It runs in the tests' class loader, and talks to the agent as a command
 * does.
 */
@NullMarked
package io.shadowrc.junit;

import org.jspecify.annotations.NullMarked;
