package io.shadowrc.agent.internal.reporting;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;

import io.shadowrc.agent.internal.options.Destination;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Writes a file so that a kill or a full disk leaves either the old one or the new, whole. */
public final class WholeFile {
  private static final Duration STREAM_TIMEOUT = Duration.ofSeconds(30);

  /** What goes into the file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  public static void write(Path path, Content content) throws IOException {
    Destination destination = Destination.of(path);
    if (destination.isStream()) {
      append(destination.file(), content);
      return;
    }
    Path draft = destination.createDraft();
    try {
      // Not a channel, which would close itself if the program had interrupted this thread.
      try (FileOutputStream file = new FileOutputStream(draft.toFile())) {
        keepPermissions(destination.file(), draft);
        OutputStream out = new BufferedOutputStream(file);
        content.writeTo(out);
        out.flush();
        file.getFD().sync();
      }
      Files.move(draft, destination.file(), ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void keepPermissions(Path old, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(old)) {
      var permissions = Files.getPosixFilePermissions(old);
      if (!permissions.equals(view.readAttributes().permissions())) {
        view.setPermissions(permissions);
      }
    }
  }

  /** On a thread of its own, since a pipe that nobody reads must not keep the program alive. */
  private static void append(Path stream, Content content) throws IOException {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              try (OutputStream out =
                  new BufferedOutputStream(Files.newOutputStream(stream, APPEND))) {
                content.writeTo(out);
              }
              return true;
            });
    Thread writer = new Thread(task, "shadowrc-report");
    writer.setDaemon(true);
    writer.start();
    try {
      task.get(STREAM_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (TimeoutException e) {
      throw new IOException("it was not read within " + STREAM_TIMEOUT.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }
}
