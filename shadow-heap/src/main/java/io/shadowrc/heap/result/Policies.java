package io.shadowrc.heap.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What other choices would have saved and leaked.
 *
 * @param permanentCandidates those that save most, best first; none unless {@code permanent} ran
 * @param sweep absent unless one was asked for
 */
public record Policies(List<PermanentCandidate> permanentCandidates, @Nullable Sweep sweep) {
  public static final Policies NONE = new Policies(List.of(), null);
}
