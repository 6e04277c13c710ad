// A section is a function of the JSON report and of the model that PageData writes.
// One that returns false is left out.
const EXACT_SECTIONS = [
  { id: "headline", build: headlineSection },
  { id: "steps", title: "Step by step", build: stepsSection },
  { id: "collectors", title: "Collectors", build: collectorsSection },
  { id: "threads", title: "Threads", build: threadsSection },
  { id: "sweep", title: "Thresholds", build: sweepSection },
  { id: "patterns", title: "Leaking cycles", build: deadFindingsSection },
  { id: "history", title: "Over time", build: historySection },
  { id: "live", title: "Live cycles", build: liveFindingsSection },
  { id: "candidates", title: "Permanent classes", build: candidatesSection },
  { id: "classes", title: "Classes and sites", build: classesSection },
  { id: "fidelity", title: "Fidelity and warnings", build: fidelitySection },
];
const SAMPLED_SECTIONS = [
  { id: "headline", build: headlineSection },
  { id: "patterns", title: "Leaking cycles", build: deadFindingsSection },
  { id: "fidelity", title: "What a sample cannot know", build: samplingSection },
];

function showReport() {
  const read = (id) => JSON.parse(document.getElementById(id).textContent);
  const json = read("report-data");
  const model = read("model-data");
  const collectors = Object.entries(json.collectors ?? {})
    .map(([name, collector], at) => ({ ...collector, name, description: model.descriptions[at] }));
  const report = { ...json, collectors };

  document.title = `${printable(report.subject)} \u00b7 ShadowRC`;
  for (const { id, title, build } of model.sampling ? SAMPLED_SECTIONS : EXACT_SECTIONS) {
    const content = build(report, model);
    if (content) {
      document.querySelector("main").append(html("section", { id }, title && html("h2", {}, title), content));
    }
    if (content && title) {
      document.querySelector("nav").append(html("a", { href: `#${id}` }, title));
    }
  }
}

startTheme();
showReport();
