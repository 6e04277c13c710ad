// The top of the page: what was watched, and what came of it.

function headlineSection(report, { deaths, outcome, savings, coverage, showsNewPatterns, sampling }) {
  const { jvm, watch, warnings } = report;
  return [
    !report.complete && html("p", { class: "notice", role: "alert" },
      html("strong", {}, "This report is incomplete: "), report.reason.replace(/\.$/, ""),
      ". The figures cover only what was seen."),
    report.gate && gateNotice(report.gate, showsNewPatterns),
    paragraph("faint", code(report.subject)),
    html("h1", {}, deaths && span("deaths", typeset(deaths), " "), sentence(outcome)),
    savings.lead.length > 0 && paragraph("savings", sentence(savings.lead)),
    paragraph("faint",
      watch && "These are no leaks on the JVM: they are what reference counting would lose. ",
      sampling
        ? `${typeset(sampling.legend)} `
        : `Live at the end: ${counted(jvm.live, "object")} (${bytes(jvm.liveBytes)}). `,
      coverage && `${capitalised(coverage)} `,
      warnings.length > 0 && html("a", { href: "#fidelity" }, counted(warnings.length, "warning"))),
    sampling?.seriousDoubts.map((doubt) => paragraph("notice", doubt)),
  ];
}

function gateNotice({ passed, checks, failures, baseline, newPatterns }, showsNewPatterns) {
  return paragraph(passed ? "faint" : "notice",
    checks.length > 0 && html("strong", {}, passed ? "The gate passed. " : "The gate failed. "),
    failures.map((failure) => `${failure} `),
    baseline !== undefined && ["The baseline is ", code(baseline), ". "],
    showsNewPatterns && (newPatterns.length > 0 ? ["New patterns: ", code(newPatterns.join(" "))] : "No pattern is new."));
}
