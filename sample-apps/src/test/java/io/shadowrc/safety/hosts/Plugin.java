package io.shadowrc.safety.hosts;

import java.util.Objects;
import java.util.function.Supplier;

/** Loaded apart. Its statics and its lambda lead back to its loader. */
public final class Plugin implements Runnable {
  /** One for each run, on a cycle. */
  public static final class Part {
    Object self = this;
  }

  static Supplier<Object> current;

  @Override
  public void run() {
    current = () -> this;
    Objects.requireNonNull(new Part().self);
  }
}
