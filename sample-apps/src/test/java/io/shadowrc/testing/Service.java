package io.shadowrc.testing;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import samples.service.Load;

/**
 * The sample service in a forked JVM. Each quote leaves a dead cycle of one {@link #ORDER} and
 * three {@link #ITEM}s. One {@link #CAMPAIGN} and its {@link #COUPON} date from start-up.
 *
 * <pre>{@code
 * try (Service shop = Service.await(Service.fork().startPlain())) {
 *   Load load = shop.load(100_000, Duration.ofMinutes(1));
 *   shop.endCampaign();
 *   assertThat(load.stop().failures()).isZero();
 * }
 * }</pre>
 */
public record Service(Running jvm, int port) implements AutoCloseable {
  public static final String ORDER = "samples.service.Order";
  public static final String ITEM = "samples.service.Item";
  public static final String CAMPAIGN = "samples.service.Campaign";
  public static final String COUPON = "samples.service.Campaign$Coupon";

  private static final Pattern LISTENING = Pattern.compile("Listening on http://[\\d.]+:(\\d+)/");

  public static Fork fork() {
    return Fork.java("-jar", Fork.locationOf(Load.class).toString()).timeout(Duration.ofMinutes(5));
  }

  /** Waits until a started {@link #fork} takes requests. */
  public static Service await(Running jvm) throws InterruptedException {
    Matcher line = LISTENING.matcher(jvm.awaitOutput("/ as process").outSoFar());
    if (!line.find()) {
      jvm.close();
      throw new AssertionError("No port in: " + jvm.outSoFar());
    }
    return new Service(jvm, Integer.parseInt(line.group(1)));
  }

  public long pid() {
    return jvm.process().pid();
  }

  /** Starts load in the background. Every other request is a quote. */
  public Load load(long requests, Duration limit) {
    return Load.start(port, requests, limit);
  }

  /** Drops the cycle that was made at start-up. */
  public void endCampaign() throws IOException {
    Load.request("DELETE", URI.create("http://127.0.0.1:" + port + "/campaign"));
  }

  /** Sends SIGTERM, and waits for the end. */
  public Run stop() {
    jvm.process().destroy();
    return jvm.finish();
  }

  @Override
  public void close() {
    jvm.close();
  }
}
