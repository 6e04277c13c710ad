package samples.service;

import org.jspecify.annotations.Nullable;

/** With its coupon, a cycle that is older than any attach and that only a static holds. */
final class Campaign {
  record Coupon(Campaign campaign, int percentOff) {}

  private static volatile @Nullable Campaign current;

  private final Coupon coupon = new Coupon(this, 10);

  static void begin() {
    current = new Campaign();
  }

  static void end() {
    current = null;
  }

  static int percentOff() {
    Campaign campaign = current;
    return campaign == null ? 0 : campaign.coupon.percentOff();
  }
}
