package io.shadowrc.agent.internal.reporting.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.result.Advice;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Shape;
import io.shadowrc.heap.result.Sizes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HousekeepingTest {
  @ParameterizedTest
  @CsvSource({
    "asm.ClassWriter, java.lang.invoke.InnerClassLambdaMetafactory, 500, true",
    "java.util.LinkedList$Node, java.util.LinkedList, 2, false",
    "java.util.LinkedList$Node, , 2, true",
    "java.util.LinkedList$Node, , 500, false",
    "jdk.internal.ref.CleanerImpl$PhantomCleanableRef, , 500, true",
    "jdk.internal.ref.CleanerImpl$PhantomCleanableRef, java.lang.ref.Cleaner, 500, false"
  })
  void withNoStackTheSitesDecide(String className, String maker, long cycles, boolean isTheJvms) {
    Site site = maker == null ? Site.UNKNOWN : new Site(maker, "make", "", 0);
    CyclePattern pattern =
        new CyclePattern(
            "id",
            Shape.TANGLE,
            List.of(),
            cycles,
            0,
            new Sizes(1, 1, List.of(cycles)),
            Amount.NONE,
            Amount.NONE,
            Map.of(new Origin(className, site), cycles),
            Map.of(),
            Map.of(),
            List.of(),
            Advice.NONE,
            Map.of(),
            false,
            false);

    assertThat(Housekeeping.made(pattern, List.of())).isEqualTo(isTheJvms);
  }
}
