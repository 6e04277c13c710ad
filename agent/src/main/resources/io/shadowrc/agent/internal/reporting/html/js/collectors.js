// The collectors side by side.

function collectorsSection({ collectors, jvm }, model) {
  const mostVisits = Math.max(...collectors.map((each) => programScans(each).visits));
  const { byCollector, startUp } = model.savings;
  const saved = {
    title: "Saved",
    hint: "The share of the visits of jump-stack that it did not make, with its standard error",
    value: (each) => programScans(each).saving.share,
    show: (each) => span("unbroken", typeset(byCollector[collectors.indexOf(each)])),
  };
  const table = new Table("Collectors", [
    COLLECTOR_NAME,
    {
      title: "Share leaked",
      hint: "Of the dead objects",
      value: (each) => each.leaked.objects,
      show: (each) => leakGauge(each.leaked.objects, jvm.dead),
    },
    bytesColumn("Leaked bytes", (each) => each.leaked.bytes),
    { title: "Leaked", value: (each) => each.leaked.objects, hint: "Dead objects that it would never free" },
    { title: "Reclaimed", value: (each) => each.reclaimed.objects, hint: "Dead objects that it freed" },
    { title: "Tenured", value: (each) => each.tenured.objects, hint: "Objects that were ever tenured" },
    { title: "Count updates", value: ({ work }) => work.increments + work.decrements },
    {
      title: "Scan visits",
      hint: "Cells that its scans painted or collected: the price of finding cycles",
      value: (each) => programScans(each).visits,
      show: (each) => gauge(programScans(each).visits, mostVisits, visitsOf(programScans(each))),
    },
    ...(byCollector.includes("") ? [] : [saved]),
  ]);
  return [
    paragraph("lead", "Each ran on the same heap. Counts are of objects."),
    table.show(collectors),
    startUp && paragraph("note", startUp),
    collectors.some(({ work }) => work.estimated) && paragraph("note", "~ estimated from a sample of the scans"),
    collectors.map((each, at) => collectorNotices(each, model.trials[at].lines)),
    more("Pauses, memory and delays", () => costsTable(collectors)),
    more("Causes and work, collector by collector", () =>
      html("div", { class: "abreast" }, collectors.map((each) => collectorCard(each, model)))),
  ];
}

const COLLECTOR_NAME = {
  title: "Collector",
  text: true,
  value: (each) => each.name,
  show: (each) => [html("strong", { class: "unbroken" }, each.name), " ", span("note aside", each.description)],
};

/** An older report does not tell the program's visits from those of start-up. */
const programScans = ({ work }) => work.program ?? work;
const visitsOf = ({ visits, visitsError }) => countOrEstimate(visits, visitsError);
const visitsWithError = (scans) =>
  `${visitsOf(scans)} visits${scans.visitsError > 0 ? ` (standard error ${roughly(scans.visitsError)})` : ""}`;

function collectorNotices({ name, freedWhileLive, awaiting }, trial) {
  return [
    trial.map((line) => paragraph(freedWhileLive.objects > 0 ? "notice" : "note", line)),
    awaiting.objects > 0 && paragraph("note", `${name} has yet to look at ${amount(awaiting)}.`),
  ];
}

function collectorCard({ name, causes, work, capacity, freedEarly, names }, model) {
  const leaks = Object.entries(causes).map(([cause, part]) =>
    html("div", {}, `${amount(part)} kept by ${model.causes[cause]}`));
  const madeLine = (made) => [`${count(made.objects)} `, SPANS.type(typeName(made.class)), " at ", SPANS.site(made.site)];
  const named = (outcome) => series((names?.[outcome] ?? []).map((each) => code(each)), 200);
  return html("div", { class: "card padded" }, html("h3", {}, name), facts(
    ["Leaks", leaks.length > 0 ? leaks : "none"],
    ["Counts", `${counted(work.increments, "increment")}, ${counted(work.decrements, "decrement")}`],
    ["Scans", `${count(work.scans)}, with ${visitsWithError(work)}`],
    work.startUp?.visits > 0 && ["In start-up", visitsWithError(work.startUp)],
    capacity && ["Memory", `ran out ${counted(capacity.passes, "time")}`
      + (capacity.last > capacity.initial
        ? `, and grew from ${count(capacity.initial)} to ${count(capacity.last)} cells` : "")],
    freedEarly && ["Too early", fewLines([...freedEarly.sites].sort((a, b) => b.objects - a.objects), madeLine)],
    ["Reclaimed", named("reclaimed")],
    ["Leaked", named("leaked")],
    ["Tenured", named("tenured")]));
}
