package io.shadowrc.agent.internal.recording.recorder;

import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JVM's own collector, whose word decides what is dead. */
public final class JvmCollector {
  // JDK 17 skips a collection while native code has an array pinned, as each Deflater does for most
  // of its time (JDK-8057586). It takes some hundred requests to meet a moment when none has.
  private static final int FEWEST_REQUESTS = 3;
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final long BETWEEN_REQUESTS_NANOS = 50_000;

  /** A guess at a full collection, by the bytes in use, until one has been timed. */
  private static final int NANOS_PER_BYTE = 1;

  private static final String HISTOGRAM = "GC.class_histogram";

  private final Instrumentation instrumentation;
  private final boolean partial = JvmFlags.systemGcIsPartial();
  private final boolean ignored = JvmFlags.ignoresSystemGc();
  private WeakReference<Object> sentinel = newSentinel();

  /** Outlives one full collection, so that a young one cannot pass for the next. */
  private Object oldObject = new Object();

  private volatile long forced;
  private volatile int requests;
  private long expectedNanos = NANOS_PER_BYTE * Budget.used();
  private @Nullable DiagnosticCommands commands;
  private volatile boolean lacksCommands;
  private volatile boolean refused;

  public JvmCollector(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Asks for a full collection. Returns whether one took place. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time calls it.
  public boolean collect() {
    WeakReference<Object> oldSentinel = new WeakReference<>(oldObject);
    oldObject = new Object();
    long first = System.nanoTime();
    for (requests = 1; ; requests++) {
      sentinel = newSentinel();
      long start = System.nanoTime();
      boolean full = request();
      expectedNanos = System.nanoTime() - start;
      if (hasCollected() && (!full || oldSentinel.refersTo(null))) {
        forced++;
        refused = !full;
        return full;
      }
      // Each histogram walks the whole heap, though its collection is skipped.
      boolean isWorthPatience = full && !partial && !JvmFlags.cannotBeMadeToCollect();
      if (requests >= FEWEST_REQUESTS && (!isWorthPatience || start - first > PATIENCE_NANOS)) {
        refused = true;
        return false;
      }
      Pause.nanos(BETWEEN_REQUESTS_NANOS);
    }
  }

  /** Collects, and counts what is left. It is 0 if the JVM cannot tell. */
  long countLiveObjects() {
    Matcher total = Pattern.compile("(?m)^Total +(\\d+)").matcher(command(HISTOGRAM));
    return total.find() ? Long.parseLong(total.group(1)) : 0;
  }

  /** About how long the next full collection would take. */
  long expectedNanos() {
    return expectedNanos;
  }

  /** Why the last request for a full collection came to nothing, if it did. */
  public @Nullable String refusal() {
    return refused ? "the JVM would not run a full collection; " + remedy() : null;
  }

  /** What would help, after {@link #collect()} has failed. */
  String remedy() {
    if (JvmFlags.cannotBeMadeToCollect()) {
      return "remove -XX:+DisableExplicitGC";
    }
    if (!lacksCommands) {
      return "it ignored " + requests + " requests";
    }
    return "remove -XX:+"
        + (ignored ? "DisableExplicitGC" : "ExplicitGCInvokesConcurrent")
        + ", or add the module jdk.management";
  }

  /** Whether any collection has run since {@link #heard()}. */
  boolean hasCollected() {
    return sentinel.refersTo(null);
  }

  void heard() {
    sentinel = newSentinel();
  }

  public long forcedCollections() {
    return forced;
  }

  /** Returns whether the request is of a kind that judges every object. */
  private boolean request() {
    // GC.run is as partial as System.gc(), but a histogram always begins with a full collection.
    if (partial || ignored) {
      command(partial ? HISTOGRAM : "GC.run");
      if (!lacksCommands) {
        return true;
      }
    }
    System.gc();
    return !partial && !ignored;
  }

  /** Returns what it printed, which is nothing if the JVM lacks commands. */
  private String command(String command) {
    try {
      if (!lacksCommands) {
        if (commands == null) {
          commands = new DiagnosticCommands(instrumentation);
        }
        return commands.run(command);
      }
    } catch (ReflectiveOperationException | LinkageError absent) {
      lacksCommands = true;
    }
    return "";
  }

  private static WeakReference<Object> newSentinel() {
    return new WeakReference<>(new Object());
  }
}
