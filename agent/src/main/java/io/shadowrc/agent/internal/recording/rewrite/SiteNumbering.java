package io.shadowrc.agent.internal.recording.rewrite;

/** Gives each site the number that its barrier is to pass. */
interface SiteNumbering {
  int add(CodeSite site);
}
