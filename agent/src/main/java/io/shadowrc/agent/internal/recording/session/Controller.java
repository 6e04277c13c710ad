package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.gate.TestGate;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.GateScope;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.recording.barrier.Callbacks;
import io.shadowrc.agent.internal.recording.barrier.Halting;
import io.shadowrc.agent.internal.recording.install.ExitHook;
import io.shadowrc.agent.internal.recording.install.ExitStatus;
import io.shadowrc.agent.internal.recording.install.JdkCaches;
import io.shadowrc.agent.internal.recording.mailbox.Mailbox;
import io.shadowrc.agent.internal.recording.mailbox.Mailbox.Letter;
import io.shadowrc.agent.internal.recording.mailbox.Reply;
import io.shadowrc.agent.internal.recording.mailbox.Request;
import io.shadowrc.agent.internal.reporting.PendingReports;
import io.shadowrc.agent.internal.reporting.ReportFiles;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.text.Status;
import io.shadowrc.agent.internal.reporting.text.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Starts a session, serves the commands sent to it, and ends it once: at exit, on time or on stop.
 */
final class Controller {
  private final Session session;
  private final Console console;
  private final Gate gate;
  private final TestGate testGate = new TestGate();
  private final PendingReports pending = new PendingReports();
  private volatile boolean passed;
  private volatile Consumer<Reply> endListener = unheard -> {};
  private volatile @Nullable Reply ending;

  Controller(Session session, Gate gate, Console console) {
    this.session = session;
    this.console = console;
    this.gate = gate;
  }

  void start() {
    session.unrecorded(
        () -> {
          // The thread that exits may be interrupted, short of stack, or short of permissions.
          AgentThread reporter = session.newThread("reporter", this::exit);
          ExitHook.set(() -> exitThrough(reporter));
          // On a thread that ends, so that the JVM's Attach Listener keeps no thread-local of ours.
          Callbacks.commands =
              mailbox -> session.newThread("command", () -> serve(Path.of(mailbox))).runToEnd();
          if (!session.attached) {
            pending.announce(session.options.reports());
          }
          session.start();
          if (!session.attached && gate.canFail()) {
            ExitStatus.decideWith(session.instrumentation, this::statusAtHalt);
          }
        });
  }

  /** Tells {@code listener} of the end, before the JVM may halt. */
  void onEnd(Consumer<Reply> listener) {
    endListener = listener;
  }

  boolean hasEnded() {
    return ending != null;
  }

  /** Reports, and leaves the JVM as the agent found it. */
  Reply stop(List<Path> reports) {
    return end(reports, true);
  }

  @SuppressWarnings("removal")
  private void exitThrough(AgentThread reporter) {
    reporter.runToEnd();
    if (gate.canFail() && !passed) {
      AccessController.doPrivileged(
          (PrivilegedAction<Boolean>)
              () -> {
                session.failTheProgram();
                return true;
              });
    }
  }

  private int statusAtHalt(int asked) {
    if (!hasEnded()) {
      console.sayCheckNotMade("the JVM was halted first");
    }
    return asked == 0 && !passed ? 1 : asked;
  }

  private void exit() {
    boolean wasStopped = hasEnded();
    Reply reply = end(session.options.reports(), false);
    if (!wasStopped) {
      if (!reply.error().isEmpty()) {
        console.say(reply.error());
      }
      console.print(reply.text());
    }
  }

  private synchronized Reply end(List<Path> reports, boolean detach) {
    if (ending == null) {
      Reply reply;
      try {
        Report report = gate.judge(session.end());
        passed = !report.failsTheGate();
        reply = publish(report, reports, warning -> !detach && session.hasShown(warning));
        pending.withdraw(detach);
      } catch (RuntimeException | Error trouble) {
        reply = Reply.failed(Reply.CANNOT_ATTACH, Failures.describe("the report", trouble));
      }
      ending = reply;
      try {
        if (detach) {
          Halting.decideStatusWith(null);
          session.restore();
          JdkCaches.forgetTheAgent();
        }
      } finally {
        Callbacks.commands = null;
        ExitHook.clear();
        endListener.accept(reply);
      }
    }
    return ending;
  }

  private void serve(Path directory) {
    Mailbox mailbox = new Mailbox(directory);
    try {
      Request request = mailbox.request();
      mailbox.post(Letter.REPLY, PhasePoster.during(session, mailbox, () -> answer(request)));
    } catch (IOException commandHasGone) {
      // There is nobody left to tell.
    }
  }

  private Reply answer(Request request) {
    try {
      return switch (request.verb()) {
        case START ->
            Reply.failed(
                Reply.CANNOT_ATTACH,
                "JVM "
                    + ProcessHandle.current().pid()
                    + " is already recording; use 'status', 'dump' or 'stop'");
        case STATUS -> Reply.done(Status.of(session.current(), session.health()));
        case DUMP -> {
          List<Path> reports = reportsOf(request);
          yield publish(gate.judge(session.dump()), reports, warning -> false);
        }
        case STOP -> stop(reportsOf(request));
        case CHECK -> checkTest(optionsOf(request));
        case LEAVE -> stop(List.of());
        case PAUSE -> pause();
        case RESUME -> resume();
      };
    } catch (BadOptionException bad) {
      return Reply.failed(Reply.BAD_USAGE, String.valueOf(bad.getMessage()));
    } catch (RuntimeException | Error trouble) {
      return Reply.failed(Reply.CANNOT_ATTACH, Failures.describe("the command", trouble));
    }
  }

  /** A recording that has failed is of no use to later tests, which will attach anew. */
  private Reply pause() {
    return session instanceof ExactSession exact && exact.pause()
        ? Reply.done("")
        : stop(List.of());
  }

  private Reply resume() {
    if (session instanceof ExactSession exact) {
      exact.resume();
    }
    return Reply.done("");
  }

  /** The request's {@code app} is the test's class, from which to guess if the user named none. */
  private Reply checkTest(Options asked) {
    synchronized (testGate) {
      Report report = session.dump();
      if (asked.scope() == GateScope.APP && session.options.app().isEmpty()) {
        String testClass = asked.app().patterns().get(0);
        report = report.withApp(AppGuess.patterns(testClass, report.result().origins().keySet()));
      }
      String doubt =
          report.incomplete() != null
              ? "recording has stopped: " + report.incomplete()
              : session.whyNoTestCanBeJudged();
      return doubt != null
          ? Reply.failed(Reply.CANNOT_ATTACH, doubt)
          : Reply.done(
              testGate.failuresSinceLastCheck(
                  report, asked.settings().suppressions(), asked.scope()));
    }
  }

  private List<Path> reportsOf(Request request) throws BadOptionException {
    List<Path> given = optionsOf(request).reports();
    return given.isEmpty() ? session.options.reports() : given;
  }

  private static Options optionsOf(Request request) throws BadOptionException {
    return Options.parseCommand(request.options(), request.directory());
  }

  private static Reply publish(Report report, List<Path> files, Predicate<String> shown) {
    List<Path> written = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      if (!failures.addAll(ReportFiles.write(report, List.of(file)))) {
        written.add(file);
      }
    }
    return new Reply(
        Reply.statusOf(failures.isEmpty(), report.failsTheGate()),
        Summary.of(report, written, shown),
        String.join("; ", failures));
  }
}
