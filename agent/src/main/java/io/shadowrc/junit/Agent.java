package io.shadowrc.junit;

import io.shadowrc.agent.internal.options.AgentSyntax;
import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.recording.launch.Agentmain;
import io.shadowrc.agent.internal.recording.mailbox.Mailbox;
import io.shadowrc.agent.internal.recording.mailbox.Mailbox.Letter;
import io.shadowrc.agent.internal.recording.mailbox.Reply;
import io.shadowrc.agent.internal.recording.mailbox.Request;
import io.shadowrc.agent.internal.recording.mailbox.Request.Verb;
import io.shadowrc.heap.internal.files.IoErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.ExtensionContext.Store;

/**
 * The agent in this JVM, for one run of tests. If it has to be attached, that is done once: it is
 * paused while no class needs it, so as not to slow the others, and detached when this is closed.
 */
@SuppressWarnings("deprecation") // Before JUnit 5.13, a store closes only a CloseableResource.
final class Agent implements AutoCloseable, Store.CloseableResource {
  /** One class's use of the agent, which records until the last of these is closed. */
  final class Use implements AutoCloseable, Store.CloseableResource {
    Agent agent() {
      return Agent.this;
    }

    @Override
    public void close() {
      endUse();
    }
  }

  private boolean attachedHere;
  private int uses;

  synchronized Use use() {
    if (Agentmain.runningAgent() == null) {
      SelfAttach.start();
      attachedHere = true;
    } else if (uses == 0) {
      askIfAttachedHere(Verb.RESUME);
    }
    uses++;
    return new Use();
  }

  /** As text; empty if there are none. */
  String cyclesSinceLastAsked(List<Assignment> options) {
    return ask(Verb.CHECK, AgentSyntax.format(options));
  }

  @Override
  public synchronized void close() {
    askIfAttachedHere(Verb.LEAVE);
  }

  private synchronized void endUse() {
    if (--uses == 0) {
      askIfAttachedHere(Verb.PAUSE);
    }
  }

  private void askIfAttachedHere(Verb verb) {
    if (attachedHere && Agentmain.runningAgent() != null) {
      ask(verb, "");
    }
  }

  private static String ask(Verb verb, String options) {
    // An interrupted thread cannot write the request.
    boolean interrupted = Thread.interrupted();
    try {
      return send(verb, options);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static String send(Verb verb, String options) {
    Consumer<String> agent = Agentmain.runningAgent();
    if (agent == null) {
      throw unwatched("the agent has been stopped");
    }
    try {
      Mailbox mailbox = Mailbox.createIn(Path.of(System.getProperty("java.io.tmpdir")));
      try {
        mailbox.post(new Request(verb, options, Path.of("").toAbsolutePath(), Duration.ZERO));
        agent.accept(mailbox.directory().toString());
        Reply reply =
            mailbox.reply(Letter.REPLY).orElseThrow(() -> unwatched("the agent gave no reply"));
        if (reply.status() != Reply.DONE) {
          throw unwatched(reply.error());
        }
        return reply.text();
      } finally {
        mailbox.discard();
      }
    } catch (IOException failure) {
      throw unwatched("a temporary file failed: " + IoErrors.cause(failure));
    }
  }

  static IllegalStateException unwatched(String why) {
    return new IllegalStateException("ShadowRC cannot watch this test: " + why);
  }
}
