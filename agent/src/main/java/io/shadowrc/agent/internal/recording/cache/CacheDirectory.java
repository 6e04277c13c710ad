package io.shadowrc.agent.internal.recording.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The user's own cache. What it holds becomes part of the JDK, so nobody else may write there. */
public final class CacheDirectory {
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");
  private static final long KEPT_MILLIS = TimeUnit.DAYS.toMillis(30);
  private static final String PREFIX = "jdk-classes-";

  private CacheDirectory() {}

  /** The file for this JDK and this build of the agent. Absent if there is no safe place for it. */
  public static @Nullable File fileFor(File agentJar) {
    try {
      Path base = base();
      if (!base.isAbsolute()) {
        return null;
      }
      Path directory = base.resolve("shadowrc");
      create(base);
      create(directory);
      return isPrivate(directory, base) ? directory.resolve(nameFor(agentJar)).toFile() : null;
    } catch (IOException | RuntimeException unusable) {
      return null;
    }
  }

  /** Those of earlier JDKs and builds would otherwise stay for good. */
  static void deleteOldFilesBeside(File file) {
    File[] all = file.getParentFile().listFiles();
    for (File each : all == null ? new File[0] : all) {
      if (each.getName().startsWith(PREFIX)
          && System.currentTimeMillis() - each.lastModified() > KEPT_MILLIS) {
        each.delete();
      }
    }
  }

  private static Path base() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    return chosen == null || chosen.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".cache")
        : Path.of(chosen);
  }

  /** Root leaves nothing in the home of the user who ran {@code sudo}. */
  private static void create(Path directory) throws IOException {
    Path parent = directory.getParent();
    if (parent != null && !Files.exists(directory, NOFOLLOW_LINKS) && mayCreateIn(parent)) {
      try {
        Files.createDirectory(directory, PosixFilePermissions.asFileAttribute(PRIVATE));
      } catch (FileAlreadyExistsException byAnotherJvm) {
        // It is checked like any other.
      }
    }
  }

  private static boolean mayCreateIn(Path directory) throws IOException {
    return isOwned(Files.readAttributes(directory, PosixFileAttributes.class));
  }

  /** Whoever may write in its parent could put another directory in its place. */
  private static boolean isPrivate(Path directory, Path base) throws IOException {
    PosixFileAttributes own =
        Files.readAttributes(directory, PosixFileAttributes.class, NOFOLLOW_LINKS);
    PosixFileAttributes parent = Files.readAttributes(base, PosixFileAttributes.class);
    return own.isDirectory()
        && isOwned(own)
        && own.permissions().equals(PRIVATE)
        && isOwned(parent)
        && !parent.permissions().contains(PosixFilePermission.OTHERS_WRITE);
  }

  private static boolean isOwned(PosixFileAttributes attributes) {
    return attributes.owner().getName().equals(System.getProperty("user.name"));
  }

  private static String nameFor(File agentJar) throws IOException {
    CRC32 build = new CRC32();
    try (InputStream in = new FileInputStream(agentJar)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        build.update(buffer, 0, count);
      }
    }
    CRC32 jdk = new CRC32();
    for (String property : List.of("java.home", "java.vm.version", "java.vm.info")) {
      jdk.update(System.getProperty(property, "").getBytes(UTF_8));
    }
    return PREFIX + Long.toHexString(build.getValue() << Integer.SIZE | jdk.getValue());
  }
}
