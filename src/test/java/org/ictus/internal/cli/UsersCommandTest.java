package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.internal.access.Gate;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.ManualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsersCommandTest {
  @TempDir Path folder;

  @Test
  void takesAPasswordFromStandardInputAsWindowsWritesIt() throws Exception {
    Path state = folder.resolve("new");
    Path password =
        Files.writeString(
            folder.resolve("password.txt"), "\ufeff two wörds \r\nand a second line\r\n");

    Process add =
        Cli.process("users", "add", "Zoe", "--role", "Responder", "--state", state)
            .redirectInput(password.toFile())
            .start();

    assertThat(add.waitFor()).isZero();
    assertThat(new Gate(state, null, null, new ManualClock()).byPassword("zoe", " two wörds ", ""))
        .isPresent();
    assertThat(Cli.run("users", "list", "--state", state, "--json").out().strip())
        .isEqualTo("[{\"name\":\"Zoe\",\"role\":\"responder\"}]");
  }

  @Test
  void refusesAnUnknownUserOrRoleBeforeAskingForAPassword() {
    assertThat(Cli.run("users", "password", "bob", "--state", folder).err())
        .contains("no user 'bob'");
    assertThat(Cli.run("users", "remove", "bob", "--state", folder).exitCode()).isEqualTo(2);
    assertThat(Cli.run("users", "add", "bob", "--role", "nurse", "--state", folder).exitCode())
        .isEqualTo(2);
    assertThat(Cli.run("users").exitCode()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
