package io.shadowrc.agent.internal.recording.rewrite;

import io.shadowrc.agent.internal.recording.barrier.Callbacks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the sites. Rewritten code passes its site's number to the barrier.
 *
 * <p>Hidden classes and methods that are still running keep an earlier recording's barriers, so the
 * numbers go on from where that one stopped.
 */
public final class SiteTable implements SiteNumbering {
  private static final int WRAP_AFTER = 1 << 26;

  /** With its share of the names of its method and its field. */
  private static final int BYTES_PER_SITE = 110;

  private final int base = Callbacks.lastSite < WRAP_AFTER ? Callbacks.lastSite : 0;
  private int last = base;
  private List<@Nullable CodeSite> sites = new ArrayList<>();

  @Override
  public synchronized int add(CodeSite site) {
    sites.add(site);
    Callbacks.lastSite = ++last;
    return last;
  }

  /** The highest number so far, in this recording or an earlier one. */
  synchronized int last() {
    return last;
  }

  /** Sets the first numbers aside for {@link #put}. There must have been none yet. */
  synchronized void reserve(int count) {
    sites.addAll(Collections.nCopies(count, null));
    last = count;
    Callbacks.lastSite = last;
  }

  synchronized void put(int number, CodeSite site) {
    // The table is empty once the recording has ended.
    if (number <= sites.size()) {
      sites.set(number - 1, site);
    }
  }

  /** The place of a site in this table, from 1. It is 0 for a site of an earlier recording. */
  public int indexOf(int number) {
    return Math.max(0, number - base);
  }

  public synchronized CodeSite get(int index) {
    return Objects.requireNonNull(sites.get(index - 1));
  }

  synchronized void clear() {
    sites = new ArrayList<>();
  }

  synchronized long footprint() {
    return (long) BYTES_PER_SITE * sites.size();
  }
}
