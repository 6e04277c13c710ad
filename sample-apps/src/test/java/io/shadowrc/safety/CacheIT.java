package io.shadowrc.safety;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shadowrc.safety.hosts.Maps;
import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The cache of rewritten JDK classes changes nothing but the time. */
class CacheIT {
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);

  private final Path base = Scratch.newDirectory();
  private final Path directory = base.resolve("shadowrc");

  @Test
  @SideBySide
  @Tag("core")
  void aCachedClassKeepsItsBarriersAndItsSites() throws IOException {
    watch();
    Path file = onlyFile();
    assertThat(Files.getPosixFilePermissions(directory))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    Files.setLastModifiedTime(file, LONG_AGO);

    watch();

    assertThat(Files.getLastModifiedTime(onlyFile())).isEqualTo(LONG_AGO);
  }

  @Test
  @SideBySide
  void aDamagedCacheIsNotUsedAndIsMadeAgain() throws IOException {
    watch();
    Path file = onlyFile();
    byte[] whole = Files.readAllBytes(file);
    byte[] entriesDamaged = whole.clone();
    for (int at = 0; at < whole.length * 0.9; at += 200) {
      entriesDamaged[at] ^= 1;
    }

    Files.write(file, entriesDamaged);
    watch();
    assertThat(directory).isEmptyDirectory();

    for (int length : new int[] {0, whole.length / 2}) {
      Files.write(file, Arrays.copyOf(whole, length));
      watch();
      assertThat(Files.size(onlyFile())).isGreaterThan(whole.length * 9L / 10);
    }
  }

  @Test
  @SideBySide
  void aDirectoryThatOthersCouldFillIsNotUsed() throws IOException {
    Files.createDirectory(directory);
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxrwx---"));
    watch();
    assertThat(directory).isEmptyDirectory();

    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
    Files.setPosixFilePermissions(base, PosixFilePermissions.fromString("rwxrwxrwx"));
    watch();
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  @SideBySide
  void nothingIsWrittenWithNoCacheOrInATrial() throws IOException {
    watch("no-cache");
    assertThat(base).isEmptyDirectory();

    watch("weak=java.util.TreeMap$Entry.parent");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  @SideBySide
  void theFilesOfOtherBuildsGoOnceTheyAreOld() throws IOException {
    Files.createDirectory(directory);
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
    Path old =
        Files.setLastModifiedTime(Files.createFile(directory.resolve("jdk-classes-1")), LONG_AGO);
    Path recent = Files.createFile(directory.resolve("jdk-classes-2"));

    watch();

    assertThat(old).doesNotExist();
    assertThat(recent).exists();
  }

  /** Both entries of each map leak, by writes and at sites that are all in the JDK. */
  private void watch(String... options) {
    Unharmed host =
        Unharmed.watch(
                Fork.of(Maps.class).environment("XDG_CACHE_HOME", base.toString()).options(options))
            .sawTheRings();
    List<JsonNode> nodes =
        host.run()
            .report()
            .json()
            .requiredAt("/collectors/rc/sites")
            .valueStream()
            .filter(row -> row.required("class").asText().equals("java.util.TreeMap$Entry"))
            .filter(row -> row.required("leaked").asLong() >= Maps.COUNT)
            .toList();
    assertThat(nodes)
        .extracting(row -> row.required("leaked").asLong())
        .containsOnly((long) Maps.COUNT);
    assertThat(nodes)
        .extracting(row -> row.required("site").asText().replaceAll("\\(TreeMap.java:\\d+\\)", ""))
        .containsExactlyInAnyOrder(
            "java.util.TreeMap.addEntry", "java.util.TreeMap.addEntryToEmptyMap");
  }

  private Path onlyFile() throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      List<Path> all = files.toList();
      assertThat(all).hasSize(1);
      return all.get(0);
    }
  }
}
