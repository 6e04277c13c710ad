package io.shadowrc.agent.internal.reporting.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.gate.GatedPatterns;
import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.reporting.model.RankedPatterns;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.result.CyclePattern;
import java.util.List;
import org.junit.jupiter.api.Test;

class MockedClassTest {
  @Test
  void aMocksCycleIsALibrarysAndNeverNew() {
    Report report =
        new Program(List.of("rc"))
            .deadPairs("shop.Till$MockitoMock$21LJAzur", "org.mockito.Handler", 2)
            .deadPairs("shop.Till", "org.mockito.Handler", 1)
            .report("shop.Main", null);
    List<CyclePattern> patterns = report.result().patterns();

    assertThat(patterns)
        .map(new RankedPatterns(report, patterns)::whose)
        .containsExactly(RankedPatterns.Whose.LIBRARY, RankedPatterns.Whose.APP);
    assertThat(patterns)
        .map(new GatedPatterns(report, GateScope.ALL)::include)
        .containsExactly(false, true);
  }
}
