package org.ictus.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.stay.store.Backup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ictus backup}. */
@Command(
    name = "backup",
    description = "Copy a state folder whole, also while its monitor runs.",
    footer = {
      "",
      "The copy is itself a state folder: name it with --state to use it.",
      "",
      "Example:",
      "  ictus backup --state ward-7 --to /mnt/safe/ward-7-monday"
    })
final class BackupCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "The monitor's state folder. Default: the one that live sources use.")
  @Nullable Path state;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder.")
  Path to = Path.of("");

  @Override
  public Integer call() {
    Path folder = state == null ? StateFolder.ofUser() : state;
    Backup.Result copied = Backup.write(folder, to);
    AuditTrail.add(
        folder, AuditTrail.shellUser(), new News.Exported("a backup to " + to.toAbsolutePath()));
    spec.commandLine()
        .getOut()
        .println(
            SafeText.terminal(
                "Copied %s files, %s MB, to %s"
                    .formatted(copied.files(), Numbers.fixed(copied.bytes() / 1e6, 1), to)));
    return 0;
  }
}
