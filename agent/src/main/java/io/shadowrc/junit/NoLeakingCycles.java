package io.shadowrc.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Fails a test that leaves a dead cycle, which reference counting would leak, and prints the cycle.
 * On a class it applies to every test, and also to what the tests' fields held.
 *
 * <p>The agent is attached if the JVM does not have it. A test that cannot be watched fails. No
 * other test runs at the same time, since the heap is the whole JVM's.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(CycleExtension.class)
@ResourceLock(Resources.GLOBAL)
public @interface NoLeakingCycles {
  /** Files of known cycles, as for the option {@code suppress}. A method adds to its class's. */
  String[] suppress() default {};

  /**
   * Whose cycles count: {@code "all"}, or with {@code "app"} only those of your own classes. They
   * are the agent's option {@code app}, or else are guessed from the test's package. A method that
   * gives none has its class's, and the default is {@code "all"}.
   */
  String scope() default "";
}
