package io.shadowrc.agent.internal.reporting.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.result.Saving;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavingWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.26153  | 0       | 26%              | 26%
          0.26153  | 0.0069  | ~26.2% +/- 0.7%  | ~26%
          0.36401  | 0.0332  | ~36% +/- 3%      | ~36%
          0.99997  | 0.00004 | ~99.9% +/- 0.1%  | >99%
          0.99997  | 0       | >99%             | >99%
          0        | 0.0014  | ~0.00% +/- 0.14% | ~0%
          0.001    | 0       | <1%              | <1%
          -0.2083  | 0.041   | ~-21% +/- 4%     | ~-21%
          -1234567 | 0       | -123,456,700%    | -123,456,700%
          """)
  void showsNoDigitThatTheErrorMakesMeaningless(
      double share, double error, String full, String brief) {
    assertThat(Savings.withError(new Saving(share, error))).isEqualTo(full);
    assertThat(Savings.brief(new Saving(share, error))).isEqualTo(brief);
  }
}
