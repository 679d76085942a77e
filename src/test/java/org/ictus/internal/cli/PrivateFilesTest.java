package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.device.synthetic.DemoRecording;
import org.ictus.internal.reading.Edits;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who can read what the commands write, in folders that anyone can enter. */
class PrivateFilesTest {
  @TempDir Path folder;

  private Path open(String name) throws IOException {
    return Files.setPosixFilePermissions(
        Files.createDirectory(folder.resolve(name)), PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  /** What another account can get at in a folder, whose own mode must be as it was. */
  private static List<Path> exposed(Path open) throws IOException {
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(open)))
        .isEqualTo("rwxr-xr-x");
    assertThat(open).isNotEmptyDirectory();
    var exposed = new ArrayList<Path>();
    try (Stream<Path> all = Files.walk(open)) {
      for (Path each : all.skip(1).toList()) {
        if (!SafeFiles.isPrivate(each)) {
          exposed.add(each);
        }
      }
    }
    return exposed;
  }

  private static void run(Object... arguments) {
    Cli done = Cli.run(arguments);
    assertThat(done.exitCode()).as(done.err()).isZero();
  }

  @Test
  void onlyTheOwnerCanReadTheStateRecordingsBackupsScansAndReports() throws IOException {
    Path state = open("state");
    Path out = open("out");
    Path backup = open("backup");
    Path named = out.resolve("night.bdf");

    run("demo", "--speed", "max", "--http", "0", "--state", state, "--record", named);
    run("monitor", named, "--speed", "max", "--http", "off", "--record", out.resolve("new/days"));
    run("backup", "--to", backup, "--state", state);
    run("detect", named, "--out", out.resolve("found"), "--report");
    run("report", "--state", state, "--out", out.resolve("report.html"));

    Reading stay = new Shelf(state).chosen(null, null).get(0);
    Edits.pass(stay, stay.span().orElseThrow(), Actor.NOBODY);
    run("alarms", "--state", state, "--export", out.resolve("reviewed"));

    assertThat(out.resolve("reviewed")).isNotEmptyDirectory();
    assertThat(Cli.run("alarms", "--state", state, "--audit").out())
        .contains("a backup to", "a report to");
    assertThat(exposed(state)).isEmpty();
    assertThat(exposed(out)).isEmpty();
    assertThat(exposed(backup)).isEmpty();
    assertThat(backup.resolve("token")).doesNotExist();
  }

  @Test
  void theBenchmarksOutputHasTheUsualMode() throws IOException {
    Path output = folder.resolve("out/answer.tsv");

    run("szcore", DemoRecording.unpack(folder), output);

    assertThat(Files.getPosixFilePermissions(output))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
  }
}
