package samples.measurement;

/** The reports of one program: that of its live run, and that of a replay of its trace. */
record Findings(String program, Report run, Report replay) {}
