package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ictus.internal.app.ReadingRoom;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.config.Seconds;
import org.ictus.internal.config.SiteFlags;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus review}. */
@Command(
    name = "review",
    description = "Read a recording, or a past stay, in the browser. It never rings.",
    sortOptions = false,
    footer = {
      "",
      "Verdicts on a recording are saved beside it, as labels that 'train' reads.",
      "",
      "Examples:",
      "  ictus review night.edf",
      "  ictus review --state ward-7 --bed ICU-4"
    })
final class ReviewCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A recording.")
  @Nullable Path file;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "A monitor's state folder, in place of FILE.")
  @Nullable Path state;

  @Option(
      names = "--bed",
      paramLabel = "NAME",
      description = "With --state, only this bed's stays.")
  @Nullable String bed;

  @Option(
      names = "--stay",
      paramLabel = "ID",
      description = "With --state, only this stay; 'ictus stays' lists them.")
  @Nullable String stayId;

  @Mixin SiteFlags site = new SiteFlags();

  @Option(
      names = "--duration",
      paramLabel = "S",
      converter = Seconds.class,
      description = "Stops after this long (default: at Ctrl-C).")
  Duration duration = ChronoUnit.CENTURIES.getDuration();

  @Mixin DetectorOptions detector = new DetectorOptions();
  @Mixin InputOptions input = new InputOptions();

  @Override
  public Integer call() throws InterruptedException {
    if ((file == null) == (state == null) || (file != null && (bed != null || stayId != null))) {
      throw new BadInputException(
          "Name a recording, or else a state folder with --state DIR and perhaps --bed.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> warn = text -> err.println(SafeText.terminal(text));
    var stop = new CountDownLatch(1);
    try (var signals = new StopSignals(stop::countDown);
        ReadingRoom room =
            file != null
                ? ofFile(Recordings.open(file, input.overrides()), warn)
                : ReadingRoom.ofStays(Objects.requireNonNull(state), bed, stayId, site.options())) {
      PrintWriter out = spec.commandLine().getOut();
      out.println("Ictus: research software, not a medical device. Ctrl-C stops it.");
      out.println("Review page: " + room.address());
      out.flush();
      stop.await(duration.toMillis(), TimeUnit.MILLISECONDS);
      room.partingWords().ifPresent(warn);
    }
    return 0;
  }

  private ReadingRoom ofFile(Recording recording, Consumer<String> warn) {
    return ReadingRoom.ofFile(recording, detector.models(), detector.point(), site.options(), warn);
  }
}
