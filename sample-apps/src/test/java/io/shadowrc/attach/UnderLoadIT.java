package io.shadowrc.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Report;
import io.shadowrc.testing.Report.Counts;
import io.shadowrc.testing.Service;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import samples.service.Load;

class UnderLoadIT {
  private static final Duration LIMIT = Duration.ofMinutes(4);

  @Test
  void attachesToABusyServiceAndNoRequestFails() throws Exception {
    try (Service shop = Service.await(Service.fork().startPlain())) {
      String pid = Long.toString(shop.pid());
      assertThat(shop.load(200, LIMIT).await().failures()).isZero();
      Load background = shop.load(5_000_000, LIMIT);

      Fork.shadowrc("start", pid).timeout(LIMIT).plain().succeeded();
      shop.endCampaign();
      Load.Outcome watched = shop.load(200, LIMIT).await();
      Report report =
          Fork.shadowrc("stop", pid, "--report", "r.json")
              .timeout(LIMIT)
              .plain()
              .succeeded()
              .report("r.json");
      Load.Outcome afterwards = shop.load(200, LIMIT).await();

      assertThat(background.stop().failures() + watched.failures() + afterwards.failures())
          .isZero();
      assertThat(report.complete()).isTrue();
      Map<String, Counts> rc = report.classes("rc");
      assertThat(rc.get(Service.ORDER).leaked()).isGreaterThanOrEqualTo(watched.quotes());
      assertThat(rc.get(Service.CAMPAIGN)).isEqualTo(new Counts(0, 1, 0));
      assertThat(rc.get(Service.COUPON)).isEqualTo(new Counts(0, 1, 0));
      assertThat(report.json().at("/patterns").toString())
          .contains(Service.ITEM + ".order", Service.COUPON + ".campaign");
      assertThat(report.number("/collectors/jump-stack/leaked/objects")).isZero();
    }
  }
}
