// The work that crossed threads, and the classes that most of it fell on.

function threadsSection({ collectors }, { sharedClasses }) {
  if (!sharedClasses) {
    return false;
  }
  const part = (some, all) => gauge(some, all, share(some, all));
  const byCollector = new Table("Work across threads", [
    COLLECTOR_NAME,
    {
      title: "Count updates",
      hint: "Each needs an atomic instruction or a message",
      value: ({ work }) => work.crossThreadUpdates,
    },
    {
      title: "Of all updates",
      value: ({ work }) => work.crossThreadUpdates,
      show: ({ work }) => part(work.crossThreadUpdates, work.increments + work.decrements),
    },
    {
      title: "Scan visits",
      value: ({ work }) => work.crossThreadVisits,
      show: ({ work }) => countOrEstimate(work.crossThreadVisits, work.crossThreadVisitsError)
        + (work.crossThreadVisitsError > 0 ? ` \u00b1 ${roughly(work.crossThreadVisitsError)}` : ""),
    },
  ]);
  const { lead, classes, allUpdates } = sharedClasses;
  const byClass = new Table("Classes that threads share", [
    { title: "Class", text: true, value: (row) => row.name, show: (row) => typeLabel(row.name) },
    { title: "Updates", value: (row) => row.updates },
    { title: "Share", value: (row) => row.updates, show: (row) => part(row.updates, allUpdates) },
    { title: "Dead objects", value: (row) => row.dead },
  ]);
  return [
    paragraph("lead", "An object belongs to the thread that made it. This is the work that other threads did on it."),
    byCollector.show(collectors.filter((each) => "crossThreadUpdates" in each.work)),
    paragraph("lead", lead),
    classes.length > 0 && byClass.show(classes),
  ];
}
