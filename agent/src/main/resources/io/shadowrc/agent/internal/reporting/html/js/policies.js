// What other thresholds, and more permanent classes, would save and leak.

function sweepSection({ sweep, jvm }, { savings }) {
  if (!sweep) {
    return false;
  }
  const { trials, untenuredVisits, recommended } = sweep;
  // An older report has only the totals.
  const saved = (trial) => Math.max(0, trial.saving?.share ?? trial.visitsSaved / Math.max(1, untenuredVisits));
  const leaked = (trial) => Math.max(0, trial.leaked.bytes) / Math.max(1, jvm.deadBytes);
  const thresholds = { values: trials.map((trial) => Math.log2(trial.threshold)), format: thresholdAt };
  const lines = [
    { label: "Scan visits saved", values: trials.map((trial) => 100 * saved(trial)), style: 2 },
    { label: "Dead bytes leaked", values: trials.map((trial) => 100 * leaked(trial)), style: 0 },
  ];
  const table = new Table("Thresholds", [
    { title: "Threshold", value: (trial) => trial.threshold },
    { title: "Tenured", value: (trial) => trial.tenured.objects },
    bytesColumn("Leaked", (trial) => trial.leaked.bytes),
    {
      title: "Of dead bytes",
      value: (trial) => trial.leaked.bytes,
      show: (trial) => leakGauge(trial.leaked.bytes, jvm.deadBytes),
    },
    { title: "Scan visits", value: (trial) => programScans(trial).visits, show: (trial) => visitsOf(programScans(trial)) },
    {
      title: "Visits saved",
      hint: "An estimate has its standard error",
      value: saved,
      show: (trial) => gauge(saved(trial), 1, typeset(savings.byThreshold[trials.indexOf(trial)])),
    },
  ]);
  return [
    paragraph("lead", "What tenured leaks and saves, beyond permanent. ", sweep.rule,
      programScans({ work: sweep.untenuredWork }).visitsError > 0
        && [" The visits are estimates. A longer trace narrows their error, and ", code("--scans exact"), " removes it."]),
    paragraph(recommended ? "advice" : "advice unsafe", "Recommended: ",
      recommended ? code(`threshold=${recommended}`) : "none of these. Try tenured-grey, whose tenure leaks nothing."),
    html("div", { class: "stacked" },
      lineChart("Leaks against work saved, by threshold", thresholds, lines, (percent) => `${Number(percent.toFixed(1))}%`),
      table.show(trials)),
  ];
}

/** The axis is logarithmic, and only whole thresholds get a label. */
function thresholdAt(power) {
  const threshold = Math.round(2 ** power);
  return Math.abs(Math.log2(threshold) - power) < 1e-9 ? count(threshold) : "";
}

function candidatesSection({ permanentCandidates }) {
  const table = new Table("Classes to declare permanent", [
    { title: "Class", text: true, value: (row) => row.class, show: (row) => typeLabel(row.class) },
    {
      title: "Visits saved",
      value: (row) => row.savedPercent,
      show: (row) => gauge(row.savedPercent, 100, `${row.savedPercent || "<1"}%`),
    },
    { title: "Would leak", value: (row) => row.leakedBytes, show: (row) => (row.leakedBytes ? bytes(row.leakedBytes) : "nothing") },
  ]);
  return permanentCandidates.length > 0 && [
    paragraph("lead", "What declaring each class permanent would change for the collector permanent. ",
      "These are estimates, and a leak may be larger: replay with ", code("--permanent"), " to measure one."),
    table.show(permanentCandidates),
  ];
}
