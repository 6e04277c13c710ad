// What each collector costs beside its work.

function costsTable(collectors) {
  const column = (title, member, hint) => ({ title, hint, value: ({ costs }) => costs[member] });
  const table = new Table("Costs", [
    { ...COLLECTOR_NAME, show: (each) => html("strong", {}, each.name) },
    {
      ...column("Pushes", "jumpStackPushes", "Onto the jump stack"),
      show: ({ costs }) => countOrEstimate(costs.jumpStackPushes, costs.jumpStackPushesError),
    },
    column("Stack depth", "jumpStackDepth", "The jump stack at its deepest"),
    column("Longest pause", "longestPause", "The most cells visited or freed in one operation"),
    column("Side tables", "peakSideTables", "Their entries, each table at its peak"),
    column("Header bits", "headerBits", "In each cell, with counts just wide enough for this run"),
    bytesColumn("Peak heap", ({ costs }) => costs.peakUnreclaimedBytes, "Allocated and not yet freed"),
    column("Mean delay", "meanDelay", "Allocations between a death and its reclamation"),
    column("Longest delay", "longestDelay"),
  ]);
  return [
    table.show(collectors),
    paragraph("note", "Pauses are in cells, and delays in allocations. ",
      collectors.some(({ work }) => work.estimated)
        && "Where scans were sampled, depth, pause and side tables are the largest in the sample."),
  ];
}
