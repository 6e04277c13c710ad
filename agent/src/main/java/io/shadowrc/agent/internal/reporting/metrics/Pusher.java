package io.shadowrc.agent.internal.reporting.metrics;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.shadowrc.heap.internal.text.Printable;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Pushes to an OTLP receiver at the start, at each interval and at the end. The sums are
 * cumulative, so a retry sends the latest, and any push makes up for those that failed.
 */
final class Pusher implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration LAST_TIMEOUT = Duration.ofMillis(1500);
  private static final Duration LAST_RETRIES = Duration.ofSeconds(5);
  private static final long FIRST_BACKOFF_NANOS = 200_000_000;
  private static final int SILENT_RETRIES = 4;

  private final OtlpReceiver receiver;
  private final Duration interval;
  private final Supplier<Map<Series, Double>> readings;
  private final Supplier<OtlpPayload> newPayload;
  private final ThreadFactory threads;
  private final Consumer<String> warnOfFailure;
  private final Consumer<String> warnOfObjection;
  private final Thread timer;
  private final ZeroStart zeroStart = new ZeroStart();
  private @Nullable OtlpPayload payload;
  private boolean closing;

  /** How many pushes in a row the receiver has asked to have again, and what it last said. */
  private int retries;

  private String refusal = "";
  private long retryAtNanos;

  /** {@code warnings} gives a channel for one kind of warning. */
  Pusher(
      OtlpReceiver receiver,
      Duration interval,
      Supplier<Map<Series, Double>> readings,
      Supplier<OtlpPayload> newPayload,
      ThreadFactory threads,
      Supplier<Consumer<String>> warnings) {
    this.receiver = receiver;
    this.interval = interval;
    this.readings = readings;
    this.newPayload = newPayload;
    this.threads = threads;
    this.warnOfFailure = warnings.get();
    this.warnOfObjection = warnings.get();
    this.timer = threads.newThread(this::pushUntilClosed);
  }

  void start() {
    timer.start();
  }

  @Override
  public void close() {
    signal(() -> closing = true);
    // More than the last push may take, since in a short run Micrometer may still be loading.
    Sockets.awaitEnd(timer, TIMEOUT.plus(LAST_RETRIES).toMillis());
  }

  private void pushUntilClosed() {
    do {
      push(TIMEOUT, () -> closing);
    } while (!await(() -> closing, retries > 0 ? untilTheRetry() : interval));
    pushForTheLastTime();
  }

  private void pushForTheLastTime() {
    long deadline = System.nanoTime() + LAST_RETRIES.toNanos();
    do {
      if (retries > 0 && retryAtNanos - deadline > 0) {
        complain(refusal + ", and there was no time to try the last push again");
        return;
      }
      await(() -> retries == 0, untilTheRetry());
      push(LAST_TIMEOUT, () -> false);
    } while (retries > 0);
  }

  private Duration untilTheRetry() {
    return Duration.ofNanos(retryAtNanos - System.nanoTime());
  }

  private void push(Duration timeout, BooleanSupplier cancelled) {
    int earlierRetries = retries;
    retries = 0;
    try {
      OtlpPayload encoder = payload == null ? newPayload.get() : payload;
      payload = encoder;
      Map<Series, Double> now = readings.get();
      Map<Series, Double> started = zeroStart.of(now);
      OtlpResponse response = send(encoder.encode(started), timeout, cancelled);
      if (response != null && response.isSuccess()) {
        zeroStart.noteShown(now);
        response = started.equals(now) ? response : send(encoder.encode(now), timeout, cancelled);
      }
      if (response != null) {
        heed(response, earlierRetries);
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      complain(e.toString());
    }
  }

  /** Absent if there was no answer. */
  private @Nullable OtlpResponse send(byte[] body, Duration timeout, BooleanSupplier cancelled) {
    Attempt attempt = new Attempt(body);
    Thread sender = threads.newThread(attempt);
    sender.start();
    // Even once cancelled, a moment more: the answer may ask the last push to wait.
    boolean inTime =
        await(() -> attempt.done || cancelled.getAsBoolean(), timeout)
            && await(() -> attempt.done, Duration.ofNanos(FIRST_BACKOFF_NANOS));
    String problem =
        inTime ? attempt.problem : isMet(cancelled) ? null : "it did not answer in time";
    attempt.post.abort();
    // Only a look-up of the host's name can outlast the abort.
    Sockets.awaitEnd(sender, 500);
    if (problem != null) {
      complain(problem);
    }
    return attempt.response;
  }

  private void heed(OtlpResponse response, int earlierRetries) {
    if (response.isSuccess()) {
      String objection = receiver.withoutSecrets(response.objection());
      if (!objection.isEmpty()) {
        warnOfObjection.accept(receiver.name() + " objected to some metrics: " + objection);
      }
      return;
    }
    String message = receiver.withoutSecrets(response.message());
    refusal =
        "it answered "
            + Printable.quote(receiver.withoutSecrets(response.statusLine()))
            + (message.isEmpty() ? "" : ": " + message);
    if (response.isRetryable()) {
      retries = earlierRetries + 1;
      Duration asked = response.delay();
      retryAtNanos = System.nanoTime() + Math.max(backoff(), asked == null ? 0 : asked.toNanos());
    }
    if (retries == 0 || retries > SILENT_RETRIES) {
      complain(refusal);
    }
  }

  /** Doubles up to the interval, and varies so that a fleet does not retry all at once. */
  private long backoff() {
    double doubled =
        Math.min(
            Math.scalb((double) FIRST_BACKOFF_NANOS, retries - 1), (double) interval.toNanos());
    return (long) (doubled * (1 - new Random().nextDouble() / 4));
  }

  private void complain(String problem) {
    warnOfFailure.accept("cannot push metrics to " + receiver.name() + ": " + problem);
  }

  private synchronized void signal(Runnable change) {
    change.run();
    notifyAll();
  }

  private synchronized boolean isMet(BooleanSupplier condition) {
    return condition.getAsBoolean();
  }

  /** Returns whether the condition came true within the limit. */
  private synchronized boolean await(BooleanSupplier condition, Duration limit) {
    long began = System.nanoTime();
    long left = limit.toNanos();
    while (!condition.getAsBoolean() && left > 0) {
      try {
        NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException notOurs) {
        // Some programs interrupt every thread that they can find.
      }
      left = limit.toNanos() - (System.nanoTime() - began);
    }
    return condition.getAsBoolean();
  }

  private final class Attempt implements Runnable {
    final Post post = new Post(receiver);
    final byte[] body;
    volatile @Nullable OtlpResponse response;
    volatile @Nullable String problem;
    boolean done;

    Attempt(byte[] body) {
      this.body = body;
    }

    @Override
    public void run() {
      try {
        response = post.send(body);
      } catch (IOException | GeneralSecurityException | RuntimeException e) {
        problem = Exporters.reason(e);
      }
      signal(() -> done = true);
    }
  }
}
