package io.shadowrc.agent.rewrite;

import java.util.ArrayList;
import java.util.List;

/** Numbers the sites, from 1. Rewritten code passes its site's number to the barrier. */
public final class SiteTable {
  private List<CodeSite> sites = new ArrayList<>();

  synchronized int add(CodeSite site) {
    sites.add(site);
    return sites.size();
  }

  public synchronized CodeSite get(int number) {
    return sites.get(number - 1);
  }

  synchronized void clear() {
    sites = new ArrayList<>();
  }

  public synchronized int size() {
    return sites.size();
  }
}
