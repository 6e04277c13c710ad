package io.shadowrc.agent.rewrite;

/** What rewriting learns of the program, and the recorder needs to make sense of its events. */
public record Knowledge(ClassRegistry classes, SiteTable sites, Literals literals) {
  public Knowledge() {
    this(new ClassRegistry(), new SiteTable(), new Literals());
  }
}
