package io.shadowrc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.testing.Run;

/** What every answer to bad input has in common. */
final class Refusals {
  private Refusals() {}

  static void assertRefused(Run run, String cause) {
    assertThat(run.err()).hasLineCount(1).startsWith("shadowrc: ").contains(cause);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }
}
