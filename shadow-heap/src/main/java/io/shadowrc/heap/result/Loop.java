package io.shadowrc.heap.result;

import java.util.List;

/**
 * One way round a cycle that really occurred. Each step's target is the next step's holder, and the
 * last step's is the first's. A step that recurs is given once. The steps of all of a pattern's
 * loops make up its graph.
 *
 * @param objects how many objects it passes, those of folded collections included
 */
public record Loop(List<Step> steps, int objects) {}
