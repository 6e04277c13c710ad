package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.agent.internal.options.ClassPatterns;
import io.shadowrc.heap.internal.naming.ClassNames;
import io.shadowrc.heap.result.Origin;
import java.util.Comparator;
import java.util.List;

/** Tells the user's own classes, which the option {@code app} names, from all others. */
public final class OwnClasses {
  /** A total order, so that a report does not depend on the order of a hash map. */
  public static final Comparator<Origin> BY_NAME =
      Comparator.comparing(Origin::className)
          .thenComparing(origin -> origin.site().className())
          .thenComparing(origin -> origin.site().file())
          .thenComparingInt(origin -> origin.site().line())
          .thenComparing(origin -> origin.site().method());

  private final ClassPatterns app;

  public OwnClasses(Report report) {
    Watch watch = report.watch();
    app = ClassPatterns.of(watch == null ? List.of() : watch.app());
  }

  public boolean isOwn(String className) {
    return app.matches(DisplayNames.element(className)) && !ClassNames.isMock(className);
  }

  /** For a frame that is spelled as in a stack trace. */
  boolean isOwnFrame(String frame) {
    int method = frame.lastIndexOf('.', frame.indexOf('('));
    return method > 0 && app.matches(frame.substring(0, method));
  }

  /** Whether the class is the user's, or the user's code made the objects. */
  public boolean isOwn(Origin origin) {
    return isOwn(origin.className()) || app.matches(origin.site().className());
  }
}
