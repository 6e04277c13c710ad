package io.shadowrc.heap.internal.collect.scans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Collectors with made-up scans, of which each moment has one or none. */
class ScanSampleTest {
  private static final int MOMENTS = 200_000;

  private final ScanSampler sampler = new ScanSampler(5_000, 1);
  private final Random random = new Random(1);

  @Test
  void collectorsOfLikeCostPickTheSameScansWhicheverComesFirst() {
    ScanSample one = sampler.newProgramSample();
    ScanSample other = sampler.newProgramSample();
    int shared = 0;
    for (int moment = 0; moment < MOMENTS; moment++) {
      // Growing scans make the blocks longer again and again.
      long size = 1L + random.nextInt(1 + moment / 10);
      int whose = moment < 1_000 ? 0 : random.nextInt(3);
      long oneWeight = whose == 1 ? -1 : weightOf(one, moment, size);
      long otherWeight = whose == 2 ? -1 : weightOf(other, moment, size);
      if (whose == 0) {
        assertThat(otherWeight).isEqualTo(oneWeight);
        shared += oneWeight > 1 ? 1 : 0;
      }
    }
    assertThat(shared).isGreaterThan(20);
  }

  @Test
  void aFarCheaperCollectorPicksThoseAndMore() {
    ScanSample dear = sampler.newProgramSample();
    ScanSample cheap = sampler.newProgramSample();
    Map<ScanSample, Integer> picks = new HashMap<>();
    for (int moment = 0; moment < MOMENTS; moment++) {
      long dearWeight = weightOf(dear, moment, 10_000);
      long cheapWeight = weightOf(cheap, moment, 10);
      if (dearWeight > 0) {
        assertThat(cheapWeight).isBetween(1L, dearWeight);
        picks.merge(dear, 1, Integer::sum);
      }
      picks.merge(cheap, cheapWeight > 0 ? 1 : 0, Integer::sum);
    }
    assertThat(picks.get(cheap)).isGreaterThan(10 * picks.get(dear)).isLessThan(MOMENTS / 10);
  }

  /** How many scans this one stands for: 0 if it is not picked. */
  private static long weightOf(ScanSample sample, long moment, long visits) {
    if (!sample.picks(moment, 0)) {
      return 0;
    }
    sample.scanned(visits, 0, 0, 0);
    return sample.blockLength();
  }
}
