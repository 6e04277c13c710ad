package io.shadowrc.agent.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  @TempDir Path directory;

  @Test
  void explainsInThePapersTerms() throws IOException {
    assertThat(replay("new a N; new b N; set a n b; set b n a; drop b", "--explain"))
        .contains(
            "tenured-grey, step by step",
"""
drop b
  Delete      green  RC 1         b loses a reference, and may be on a dead cycle
  Mark_red    red    RC 1         b turns red
  Mark_red    green  RC 1         a has a red cell's pointer discounted
  Mark_red    red    RC 1         a turns red, and is pushed, as its count is above zero  [jump stack: a]
  Mark_red    red    RC 0         b has a red cell's pointer discounted
  Scan        red    RC 1         a has a count above zero, so it is referenced from outside  [jump stack: empty]
  Scan_green  green  RC 1         a turns green
""");
  }

  /**
   * Jump-stack paints a, p and b twice at each of two drops. Permanent paints a alone, and tenured
   * nothing, since the second pointer to a tenures it. The ring that a makes then leaks.
   */
  @Test
  void leadsWithWhatIsSavedAndWhatThatLeaks() throws IOException {
    String scenario =
        "new p T permanent; new b T; new a T; set p x b; set a p p; set a x a; set a y a; hold a; drop a; drop a";

    assertThat(replay(scenario, "--threshold", "1", "--collectors", "jump-stack:permanent:tenured"))
        .containsIgnoringWhitespaces(
            """
            Of the scan visits of jump-stack, permanent saves 67% and leaks nothing; tenured saves 100%
            and leaks 100% of the dead.
            """,
            "jump-stack  1  0  0%  0 B  0  12  0%  permanent  1  0  0%  0 B  0  4  67%")
        .doesNotContain("start-up");
  }

  /**
   * At 1, a is tenured by its second pointer, so its one scan of two visits is saved and it leaks.
   */
  @Test
  void comparesThresholds() throws IOException {
    assertThat(replay("new a Knot; set a x a; set a y a; drop a", "--threshold", "2:1"))
        .containsIgnoringWhitespaces(
            """
            threshold  tenured  leaked bytes  of dead  scan visits  saved
                 none        0           0 B       0%            2     0%
                    1        1          16 B     100%            0   100%
                    2        0           0 B       0%            2     0%
            Recommended: none of these.
            """,
            "visits saved  would leak  class  100%  16 B  Knot");
  }

  private String replay(String script, String... options) throws IOException {
    Shell shell = new Shell(directory);
    shell.write("s.txt", script.replace(';', '\n'));
    return shell.succeed("replay @s.txt " + String.join(" ", options));
  }
}
