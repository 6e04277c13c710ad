package io.shadowrc.agent.internal.reporting.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.reporting.Reports;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.heap.Settings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextReportTest {
  private static final String OVERVIEW =
      """
      ShadowRC: shop.Main
      INCOMPLETE: the agent reached its memory budget
      Of 4,100 objects tracked, the JVM freed 4,000 (3.0 MB). Plain reference counting (rc) would leak
      3,000 of those (75%).

        collector     reclaimed  leaked  of dead  leaked bytes  tenured  scan visits
        rc                1,000   3,000      75%        2.0 MB        0            0
        tenured-grey      3,990      10      <1%         240 B        5     ~123,500
        ~ estimated from a sample of the scans

      """;
  private static final String LEAKS =
      """
      Largest leaks, yours first:
        1,000 objects (24.0 kB) of shop.Order, new at shop.Cart.add(Cart.java:41)
            kept by a cycle under rc; by a dead permanent cell under tenured-grey (10)
        2,000 objects (2.0 MB) of byte[], site unknown
            kept by a cycle under rc

      """;

  @Test
  void summarises() {
    assertThat(Summary.of(Reports.shop(), List.of(Path.of("out.txt"))))
        .isEqualTo(
            OVERVIEW
                + LEAKS
                + """
                Fidelity: the audit checked 2,500 references and repaired 2; 1 class ran without barriers. Writes
                          went unseen outside the JDK, so trust the figures less for shop.Item[] (2 repairs).
                Warning: the exclude pattern 'lib.*' matched no class
                Report: out.txt
                """);
  }

  @Test
  void reportsInFull() {
    assertThat(TextReport.of(Reports.shop()))
        .isEqualTo(
            OVERVIEW
                + "Warning: the exclude pattern 'lib.*' matched no class\n\n"
                + LEAKS
                + heading("rc")
                + """
                Reclaimed: 1,000 objects (1.0 MB)
                Leaked:    3,000 objects (2.0 MB)
                             3,000 objects (2.0 MB) kept by a cycle
                Tenured:   0 objects (0 B)
                Work:      5,000 increments, 6,000 decrements, 0 scans, 0 visits
                Peaks:     a pause of 0 cells, 0 in side tables, 0 B unreclaimed
                Header:    0 bits

                  JVM freed  reclaimed  bytes  leaked    bytes  tenured  bytes  your class
                      1,000          0    0 B   1,000  24.0 kB        0    0 B  shop.Order

                  JVM freed  reclaimed   bytes  leaked   bytes  tenured  bytes  other class
                      3,000      1,000  1.0 MB   2,000  2.0 MB        0    0 B  byte[]

                  JVM freed  reclaimed  bytes  leaked    bytes  tenured  bytes  your site
                      1,000          0    0 B   1,000  24.0 kB        0    0 B  shop.Order, new at Cart.java:41

                """
                + heading("tenured-grey")
                + """
                Reclaimed: 3,990 objects (3.0 MB)
                Leaked:    10 objects (240 B)
                             10 objects (240 B) kept by a dead permanent cell
                Tenured:   5 objects (120 B)
                Work:      5,000 increments, 9,000 decrements, 700 scans, ~123,500 visits (estimated, standard error
                           790)
                Jumps:     ~4,000 pushed (standard error 50), to a depth of at least 12
                Peaks:     a pause of at least 900 cells, at least 15 in side tables, 3.0 MB unreclaimed
                Delay:     3 allocations from death to reclamation on average, 40 at most
                Header:    5 bits; the objects' highest counts took 1 bit for 1,000, 3 bits for 7
                Memory:    ran out 3 times, counting the end; capacity 1,000 cells, grown to 4,000 because a pass
                           freed too little

                  JVM freed  reclaimed    bytes  leaked  bytes  tenured  bytes  your class
                      1,000        990  23.8 kB      10  240 B        5  120 B  shop.Order

                  JVM freed  reclaimed    bytes  leaked  bytes  tenured  bytes  your site
                      1,000        990  23.8 kB      10  240 B        5  120 B  shop.Order, new at Cart.java:41

                Fidelity
                --------
                Against the real heap, the audit checked 2,500 references and repaired 2; 1 class ran without
                barriers. Writes went unseen outside the JDK, so trust the figures less for shop.Item[] (2 repairs).
                Repairs of references to an object that the JVM had freed: 1
                  2 repairs in shop.Item[]
                  not rewritten: shop.Table (a method is too large)

                This run
                --------
                Settings:  threshold=8,scans=sampled,capacity=1000
                Live:      100 objects (2.4 kB) at the end
                JVM:       Some VM 17
                Yours:     app=shop.*
                Watched:   1.5 s, 4 epochs, 600 classes rewritten
                Cost:      4 forced collections, threads waited 0.2 s, the agent held up to 5.0 MB
                """);
  }

  @Test
  void keepsAHostileNameAsText() {
    Report report = Reports.shop("shop.\033[2J\nA" + (char) 0x202e);
    assertThat(List.of(TextReport.of(report), Summary.of(report, List.of())))
        .allSatisfy(
            text ->
                assertThat(text).contains("shop.\\u001b[2J\\u000aA\\u202e").doesNotContain("\033"));
  }

  @Test
  void roundsWithoutMisleading() {
    assertThat(Figures.bytes(999_949)).isEqualTo("999.9 kB");
    assertThat(Figures.bytes(999_999)).isEqualTo("1.0 MB");
    assertThat(Figures.share(999, 1000)).isEqualTo(">99%");
    assertThat(Figures.share(0, 0)).isEqualTo("0%");
  }

  private static String heading(String collector) {
    String title = collector + ": " + Settings.describe(collector);
    return title + "\n" + "-".repeat(title.length()) + "\n";
  }
}
