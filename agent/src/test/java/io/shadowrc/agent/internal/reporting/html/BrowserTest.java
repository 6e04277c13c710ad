package io.shadowrc.agent.internal.reporting.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.reporting.ReportFiles;
import io.shadowrc.agent.internal.reporting.Reports;
import io.shadowrc.agent.internal.reporting.SampledRun;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.text.TextReport;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.result.Advice;
import io.shadowrc.heap.result.Alternatives;
import io.shadowrc.heap.result.Judgement;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.Verdict;
import io.shadowrc.heap.result.Witness;
import io.shadowrc.heap.scenario.Scenario;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page in a real browser. After each test, the console and the network must be silent. */
class BrowserTest {
  private static final List<String> TWO = List.of("rc", "jump-stack");
  private static final String CLASS_NAMES = "#classes td:first-child > code";
  private static final Pattern FINDING_IN_TEXT =
      Pattern.compile(
          "(?ms)^(#\\d+) [^#]*?Advice: (.*?)(?:Witness: (.*?))?(?:Assumes: .*?)?(?:Change: (.*?))?(?:Held: (.*?))?(?:Try: +'(.*?)'(?:\n +(\\S[^\n]*))??)?\\s+Size:");

  /** A shortened name counts as the full one, which appears on hover. */
  private static final String FINDINGS_ON_PAGE =
      """
      const words = (element) => [...element.childNodes].map(e => e.title || e.textContent).join("");
      const parts = "summary > :first-child, .advice > p:not(.note), .option, .warning";
      return [...document.querySelectorAll("#patterns .pattern")]
        .map(card => [...card.querySelectorAll(parts)].map(words));
      """;

  private static Browser browser;

  @TempDir Path directory;
  private Path page;

  /** Not before all, so that each test is reported as skipped. */
  @BeforeEach
  void startBrowser() {
    if (browser == null) {
      browser = Browser.start();
    }
  }

  @AfterEach
  void nothingWasLoggedOrRequested() {
    if (page != null) {
      browser.settle();
      assertThat(browser.console()).isEmpty();
      assertThat(browser.requests())
          .filteredOn(address -> !address.startsWith("data:"))
          .containsExactly(page.toUri().toString());
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  /** 100 objects die: 20 of the user's and 30 of a library's on cycles, and 50 alone. */
  private static Program shop(List<String> collectors) {
    return new Program(collectors)
        .deadPairs("shop.Order", "shop.Item", 10)
        .tick()
        .knots("lib.Knot", "self", 30)
        .loners("shop.Price", 45)
        .loners("shop.Price", 5)
        .livePairs("shop.Till", "shop.Drawer", 1);
  }

  @Test
  void showsTheWorkThatCrossedThreads() throws Exception {
    Path scenario =
        Files.writeString(
            directory.resolve("threads.txt"),
            "new a <b>Shared\nthread other\nnew b Own\nset b one a\nset b two a\nset b self b\n");
    Settings settings = Settings.defaults().withCollectors(List.of("rc")).withThreads(true);
    ShadowHeap heap = new ShadowHeap(settings);
    heap.accept(Scenario.read(scenario));
    open(new Report("threads.txt", settings, heap.finish(), null, List.of(), null));

    assertThat(browser.texts("#threads td:not(:first-child)"))
        .containsExactly("2", "67%", "0", "2", "100%", "0");
    assertThat(browser.texts("#threads td:first-child > code")).containsExactly("<b>Shared");
  }

  /** Jump-stack paints a, p and b twice at each drop, permanent a alone, and tenured at 1 none. */
  @Test
  void leadsWithWhatIsSavedAndWhatThatLeaks() throws Exception {
    String lines =
        "new p T permanent; new b T; new a T; set p x b; set a p p; set a x a; set a y a; hold a; drop a; drop a";
    Path scenario = Files.writeString(directory.resolve("s.txt"), lines.replace(';', '\n'));
    Settings settings =
        Settings.defaults()
            .withCollectors(List.of("jump-stack", "permanent"))
            .withSweep(List.of(1, 2));
    ShadowHeap heap = new ShadowHeap(settings);
    heap.accept(Scenario.read(scenario));
    open(new Report("s.txt", settings, heap.finish(), null, List.of(), null));

    assertThat(browser.texts("#headline .savings"))
        .containsExactly(
            "Of the scan visits of jump-stack, permanent saves 67% and leaks nothing.");
    assertThat(browser.texts("#collectors tbody td:last-child")).containsExactly("0%", "67%");
    assertThat(browser.texts("#sweep tbody td:last-child")).containsExactly("100%", "0%");
  }

  @Test
  void saysThatTheGateFailed() throws Exception {
    Gate gate =
        Gate.of(Options.forRecording(List.of(new Assignment(Option.FAIL_ON, "new-pattern"))));
    Report empty = new Program(TWO).report("shop.Main", null);
    open(gate.against("<b>.json", empty).judge(shop(TWO).report("shop.Main", null)));

    assertThat(browser.texts("#headline .notice"))
        .singleElement()
        .asString()
        .startsWith("The gate failed. 2 new patterns would leak. The baseline is <b>.json.");
  }

  @Test
  void aSampledPageShowsEstimatesAndNoCollectors() {
    open(SampledRun.shop().report(30, 0, 0));
    browser.openAll();

    assertThat(browser.texts("h1 .estimate")).containsExactly("~25.0% ± 1.1%");
    assertThat(browser.texts("#headline .notice"))
        .singleElement()
        .asString()
        .startsWith("30 samples had to be dropped");
    assertThat(browser.texts("nav a"))
        .containsExactly("Leaking cycles", "What a sample cannot know");
    assertThat(browser.texts("#patterns .weight")).containsExactly("~6.3 ± 0.3 MB", "~60 ± 40 kB");
    assertThat(browser.texts("#patterns .chip"))
        .contains("1 pattern, ~6.3 ± 0.3 MB", "only 4 samples");
    assertThat(browser.texts(".advice.unsafe .option"))
        .contains("java '-javaagent:shadowrc.jar=mode=exact,weak=shop.Order.next' ...");
  }

  @Test
  void theFlameGraphIsDrawnToScaleAndWorksByKeyboard() {
    open(
        new SampledRun(1000)
            .onCycles(
                300, "shop.Order", "lib.Pool.take(Pool.java:7)", "shop.Cart.add(Cart.java:41)")
            .onCycles(100, "shop.Order", "lib.<img src=x>(A.java:1)", "...")
            .report());
    String boxes =
        "return [...document.querySelectorAll('.frames button:not([hidden])')].map(e => [e.textContent, e.style.left, e.style.width].join(' ')).join('; ')";
    String whole =
        "Pool.take(Pool.java:7) 0% 75%; lib.<img src=x>(A.java:1) 75% 25%; Cart.add(Cart.java:41) 0% 75%; ... 75% 25%";
    assertThat(browser.run(boxes)).isEqualTo(whole);
    assertThat(browser.texts(".frames .own")).containsExactly("Cart.add(Cart.java:41)");

    browser.run("document.querySelector('.flame input').focus()");
    browser.press(Keys.TAB, Keys.ARROW_DOWN);
    // The root of 0.75 * 0.25 / 400 is 2.2%.
    assertThat(browser.texts(".frame-status"))
        .containsExactly("~75% ± 3% shop.Cart.add(Cart.java:41)");
    browser.press(Keys.ARROW_UP, Keys.ARROW_RIGHT, Keys.ENTER);
    assertThat(browser.run(boxes)).isEqualTo("lib.<img src=x>(A.java:1) 0% 100%; ... 0% 100%");
    browser.press(Keys.ESCAPE);
    assertThat(browser.run(boxes)).isEqualTo(whole);

    browser.one(".flame input").click();
    assertThat(browser.run(boxes))
        .asString()
        .startsWith("Cart.add(Cart.java:41) 0% 75%; ... 75% 25%; Pool");
  }

  @Test
  void aSampledPageSaysThatNoSampleHasDied() {
    open(new SampledRun(1000).report());

    assertThat(browser.texts("h1")).singleElement().asString().startsWith("No sample has died");
  }

  @Test
  void tellsWhatLeaksAndWhichFieldToMakeWeak() {
    open(shop(TWO).report("shop.Main", null));

    assertThat(browser.texts("h1"))
        .containsExactly(
            "Of 102 objects tracked, the JVM freed 100 (1.6 kB). Plain reference counting (rc)"
                + " would leak 50 of those (50%); jump-stack would leak none.");
    assertThat(browser.texts("[role=alert]")).isEmpty();
    assertThat(browser.texts("#collectors tbody tr:first-child td"))
        .containsSequence("50%", "800 B", "50", "50", "0");
    assertThat(browser.texts("#patterns .weight")).containsExactly("320 B", "480 B");
    assertThat(browser.texts("#patterns .node text")).containsExactlyInAnyOrder("Order", "Item");
    assertThat(browser.texts("#patterns .marked text")).containsExactly("owner", "make this weak");
    assertThat(browser.texts("#patterns .edge:not(.marked) text")).containsExactly("child");
    assertThat(browser.texts("#patterns .option")).containsExactly("weak=shop.Item.owner");
    assertThat(browser.texts("#live .title code")).singleElement().asString().contains("Till");
    assertThat(browser.texts("#history .legend label"))
        .containsExactly("rc800 B", "jump-stack0 B", "rc, jump-stack0 B", "Live on the JVM32 B");
  }

  /** As with jsoup, whose documents a JDK stream's cycles hold. */
  @Test
  void agreesWithTheTextOnCyclesThatLieBelowOthers() {
    Report report =
        new Program(TWO)
            .pairBelowKnot("java.util.stream.Stage", "lib.Document", "lib.Node")
            .deadPairs("lib.Document", "lib.Node", 1)
            .knots("shop.Till", "spare", 1)
            .report("shop.Main", null);

    assertBothSay(
        report,
        "Of 6 objects tracked, the JVM freed 6 (96 B). Plain reference counting (rc) would leak 6"
            + " of those (100%); jump-stack would leak none.",
        List.of(
            "#1",
            "Safe: making shop.Till.spare weak frees all and orphans none.",
            "Mark shop.Till.spare @Weak.",
            "weak=shop.Till.spare"),
        List.of(
            "#2",
            "Safe: making lib.Node.owner weak breaks all and orphans none.",
            "Mark lib.Node.owner @Weak.",
            "Some lie below cycles of #3, and leak until those are broken too.",
            "weak=lib.Node.owner:java.util.stream.Stage.self"),
        List.of(
            "#3",
            "Safe: making java.util.stream.Stage.self weak frees all and orphans none.",
            "The stages of a stream point to each other. A loop makes no cycle.",
            "weak=java.util.stream.Stage.self"));
  }

  @Test
  void agreesWithTheTextOnAdviceThatIsNotSimple() {
    Witness witness =
        new Witness(
            new Origin("A", Site.UNKNOWN),
            "B.a",
            new Site("", "", "s", 1),
            new Site("", "", "s", 2));
    Advice lossy =
        new Advice(
            List.of("A.next"),
            7,
            true,
            List.of("A.next"),
            new Judgement(Verdict.UNSAFE, 7, witness, List.of(), List.of()),
            Alternatives.NONE);
    Advice safe = new Advice(List.of("B.next"), 0, false, List.of());
    Report report =
        Reports.shop(
            Reports.knot("shop.A", lossy, false),
            Reports.knot("shop.B", safe, false, "shop.A"),
            Reports.knot("shop.C", Advice.NONE, false),
            Reports.knot("shop.D", new Advice(List.of("shop.D.next"), 0, false, List.of()), true));
    String warning = "Not all of these fields are safe, so the run may free objects too early.";

    assertBothSay(
        report,
        "Of 4,100 objects tracked, the JVM freed 4,000 (3.0 MB). Plain reference counting (rc)"
            + " would leak 3,000 of those (75%).",
        List.of(
            "#1",
            "Unsafe: every choice of weak fields frees something that was used afterwards. The best is A.next, with 7 objects.",
            "One A lost its last strong pointer, B.a, at s:1, and was used at s:2.",
            "Clear A.next when the owner is done.",
            "weak=A.next",
            warning),
        List.of(
            "#2",
            "Making B.next weak breaks all and orphans none. This report has no verdict; a new run gives one.",
            "Mark B.next @Weak.",
            "Some lie below cycles of #1, and leak until those are broken too.",
            "weak=B.next:A.next",
            warning),
        List.of(
            "#3",
            "No weak field can break these cycles. Clear an array's element when done with it."),
        List.of(
            "#4", "Annotated: @Weak or @RetainedWith already breaks these cycles under J2ObjC."));
    assertThat(browser.texts("#fidelity .lead"))
        .singleElement()
        .asString()
        .endsWith("so trust the figures less for shop.Item[] (2 repairs).")
        .isSubstringOf(TextReport.of(report).replace('\n', ' '));
  }

  @Test
  void sortsAndFilters() {
    open(shop(TWO).report("shop.Main", null));
    assertThat(browser.texts(CLASS_NAMES)).hasSize(6).startsWith("lib.Knot");

    browser.one("#classes th:last-child button").click();
    assertThat(browser.texts(CLASS_NAMES)).startsWith("shop.Price", "lib.Knot");
    browser.one("#classes th:last-child button").click();
    assertThat(browser.texts(CLASS_NAMES)).endsWith("lib.Knot", "shop.Price");
    assertThat(browser.texts("#classes [aria-sort=ascending]")).containsExactly("Tracked");

    browser.one("[name=own]").click();
    assertThat(browser.texts(CLASS_NAMES)).hasSize(5).doesNotContain("lib.Knot");
    browser.one("[name=rows]").sendKeys("sites");
    browser.one("[type=search]").sendKeys("PRICE make");
    assertThat(browser.texts("#classes td:last-child")).containsExactly("5", "45");

    browser.one("[type=search]").clear();
    browser.one("[type=search]").sendKeys("order");
    assertThat(browser.texts("#classes td:nth-child(2)")).containsExactly("160 B");
    browser.one("[name=collector]").sendKeys("jump-stack");
    assertThat(browser.texts("#classes td:nth-child(2)")).containsExactly("0 B");
    browser.one("[type=search]").sendKeys("(");
    assertThat(browser.texts("#classes [role=status]")).containsExactly("Nothing matches");
  }

  @Test
  void worksByKeyboard() {
    open(shop(TWO).report("shop.Main", null));
    String background = browser.one("body").getCssValue("background-color");
    tabTo("#theme");
    browser.press(Keys.SPACE);
    assertThat(browser.one("body").getCssValue("background-color")).isNotEqualTo(background);

    tabTo("#collectors th button");
    browser.press(Keys.ENTER);
    assertThat(browser.texts("#collectors td strong")).startsWith("jump-stack", "rc");

    tabTo(".pattern:not([open]) > summary");
    browser.press(Keys.ENTER);
    browser.settle();
    assertThat(browser.texts("#patterns .node text")).contains("Knot");

    tabTo(".plot");
    browser.press(Keys.ARROW_LEFT);
    assertThat(browser.texts(".chart:first-child .legend > *")).startsWith("at 1 s", "rc320 B");

    tabTo("[type=search]");
    browser.press("knot");
    assertThat(browser.texts(CLASS_NAMES)).containsExactly("lib.Knot");
  }

  @Test
  void namesStayText() {
    String script = "</script><script>console.error(1)</script><img src=x onerror=alert(1)>";
    String hostile = "<!--<script>" + script + "&lt;\"'\u2028\u001b\u202e";
    String shown = "<!--<script>" + script + "&lt;\"'\\u2028\\u001b\\u202e";
    open(
        new Program(TWO)
            .knots(hostile, "<b>", 2)
            .deadPairs("__proto__", "constructor", 1)
            .report(hostile, hostile, hostile));
    browser.openAll();

    assertThat(browser.texts("script")).hasSize(5);
    assertThat(browser.texts("img, b")).isEmpty();
    assertThat(browser.run("return document.title")).asString().startsWith(shown);
    assertThat(browser.texts(CLASS_NAMES))
        .containsExactlyInAnyOrder(shown, "__proto__", "constructor");
    assertThat(browser.texts(".node title"))
        .containsExactlyInAnyOrder(shown, "__proto__", "constructor");
    assertThat(browser.texts(".edge text")).contains("<b>");
    assertThat(browser.texts("#fidelity .notice")).containsExactly("Warning: " + shown);
    assertThat(browser.texts("#fidelity td")).containsExactly(shown, "it is too large");
    assertThat(browser.one("[role=alert]").getText())
        .startsWith("This report is incomplete: " + shown);
  }

  @Test
  void itsPolicyRefusesWhatIsNotInTheFile() {
    open(new Program(List.of("rc")).report("shop.Main", null));
    assertThat(browser.texts("h1").get(0)).startsWith("Of 0 objects, none was seen to die");
    // A fetch of this address needs no network, so only the policy can make it fail.
    assertThat(browser.run("return fetch('data:,x').then(() => 'fetched', () => 'refused')"))
        .isEqualTo("refused");
    assertThat(browser.console()).anyMatch(line -> line.contains("default-src 'none'"));
    assertThat(browser.one("footer").getDomProperty("textContent"))
        .contains("Leon Sorokin", "Chris Pettitt", "<https://js.foundation/>");
  }

  @Test
  void holdsTenThousandClassesUnderEveryCollector() {
    Program program = shop(Settings.allCollectors());
    for (int number = 0; number < 10_000; number++) {
      program.loners("many.C" + number, 1);
    }
    open(program.report("shop.Main", null));
    browser.openAll();

    assertThat(browser.texts("table[aria-label=Collectors] strong"))
        .isEqualTo(Settings.allCollectors())
        .isEqualTo(browser.texts("table[aria-label=Costs] strong"));
    assertThat(browser.one("main").getText()).doesNotContain("NaN", "undefined");
    browser.one("#classes .pager button:last-child").click();
    assertThat(browser.texts("#classes [role=status]")).containsExactly("26 to 50 of 10,006");
    browser.one("[type=search]").sendKeys("c9999");
    assertThat(browser.texts(CLASS_NAMES)).containsExactly("many.C9999");
  }

  @Test
  void stepsThroughAScenarioAndComparesThresholds() throws IOException, BadFileException {
    String knot = "new <a> Knot\nset <a> x <a>\nset <a> y <a>\ndrop <a>";
    Epoch scenario = Scenario.read(Files.writeString(directory.resolve("knot.txt"), knot));
    Settings settings = Settings.defaults().withSweep(List.of(1, 2));
    ShadowHeap heap = new ShadowHeap(settings);
    heap.accept(scenario);
    open(
        new Report(
            "knot.txt",
            settings,
            heap.finish(),
            null,
            List.of(),
            null,
            List.of(ShadowHeap.explain(scenario, "jump-stack", settings)),
            null,
            null));

    assertThat(browser.texts("#steps .node:not(.absent)")).isEmpty();
    for (int statement = 0; statement < 4; statement++) {
      browser.one("#steps button:nth-child(3)").click();
    }
    browser.one("#steps input").sendKeys(Keys.RIGHT, Keys.RIGHT);
    assertThat(browser.texts("#steps dd")).contains("drop <a>", "Mark_red: <a> turns red");
    assertThat(browser.texts("#steps .red text")).containsExactly("<a>", "red, RC 2");
    assertThat(browser.texts("#steps .edge:not(.absent) text")).containsExactly("x", "y");
    browser.press(Keys.END);
    assertThat(browser.texts("#steps .free text")).containsExactly("<a>", "free");
    assertThat(browser.texts("#steps .edge:not(.absent)")).isEmpty();

    assertThat(browser.texts("#sweep tbody tr:first-child td"))
        .containsExactly("1", "1", "16 B", "100%", "0", "100%");
    assertThat(browser.texts("#sweep canvas")).hasSize(1);
    assertThat(browser.texts("#candidates td")).containsExactly("Knot", "100%", "16 B");
  }

  /** Each finding that the text gives in full: its number, advice, holders, option and warning. */
  private void assertBothSay(Report report, String headline, List<?>... findings) {
    String text = TextReport.of(report);
    assertThat(text.replace('\n', ' ')).contains(" " + headline + " ");
    assertThat(findingsIn(text)).isEqualTo(List.of(findings));

    open(report);
    browser.openAll();
    assertThat(browser.run(FINDINGS_ON_PAGE))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .startsWith((Object[]) findings);
    assertThat(browser.texts("h1")).containsExactly(headline);
  }

  private static List<List<String>> findingsIn(String text) {
    return FINDING_IN_TEXT
        .matcher(text)
        .results()
        .map(
            match ->
                IntStream.rangeClosed(1, match.groupCount())
                    .mapToObj(match::group)
                    .filter(Objects::nonNull)
                    .map(words -> words.strip().replaceAll("\\s+", " "))
                    .toList())
        .toList();
  }

  private void open(Report report) {
    page = directory.resolve("report.html");
    assertThat(ReportFiles.write(report, List.of(page))).isEmpty();
    browser.open(page);
  }

  private static void tabTo(String selector) {
    for (int presses = 0; presses < 30; presses++) {
      browser.press(Keys.TAB);
      if (browser
          .run("return document.activeElement.matches(arguments[0])", selector)
          .equals(true)) {
        return;
      }
    }
    throw new AssertionError("Tab never reached " + selector);
  }
}
