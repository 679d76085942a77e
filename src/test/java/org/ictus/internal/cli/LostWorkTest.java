package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Output that was not written is never reported as written, and nothing of the user's is replaced
 * by mistake.
 */
class LostWorkTest {
  private static final String DEMO = "replay-recordings/synthetic-seizure_eeg.bdf";

  @TempDir Path folder;

  @Test
  void aFullDiskIsAnErrorAndAClosedPipeIsNot() throws IOException, InterruptedException {
    Shared.require(new File("/dev/full").exists(), "/dev/full");

    Process full = Cli.process("info", DEMO).redirectOutput(new File("/dev/full")).start();
    Process piped = Cli.process("features", DEMO).start();
    piped.getInputStream().close();

    assertThat(new String(full.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("could not be written");
    assertThat(full.waitFor()).isEqualTo(1);
    assertThat(piped.waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"msld,--report,must end in .html", "seizure-type,--out,not a seizure-type model"})
  void reproduceLeavesAnotherFileAlone(String paper, String flag, String reason)
      throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "precious");

    assertThat(Cli.run("reproduce", paper, "--data", folder, flag, notes).err()).contains(reason);
    assertThat(notes).hasContent("precious");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw-r--"})
  void aReplacedFileKeepsItsPermissionsAndItsLinks(String permissions) throws IOException {
    Path file =
        Files.setPosixFilePermissions(
            Files.writeString(folder.resolve("a.model"), "old"),
            PosixFilePermissions.fromString(permissions));
    Path link = Files.createSymbolicLink(folder.resolve("current.model"), file);

    SafeFiles.replace(link, "new");

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo(permissions);
  }
}
