package org.ictus.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.app.BedRequest;
import org.ictus.internal.app.RunRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that concern the whole process, however many beds it has. Null is "not given". */
final class RunOptions {
  @Option(
      names = "--duration",
      paramLabel = "S",
      converter = Seconds.class,
      description = "Stops after this many seconds of wall clock.")
  @Nullable Duration duration;

  @Option(
      names = "--http",
      paramLabel = "[HOST:]PORT|off",
      description =
          "Where the bedside page is served (default: 8080 on loopback). Any other host needs ICTUS_HTTP_TOKEN.")
  @Nullable String http;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description =
          "The journal's folder (default: your state folder if live, else a temporary one).")
  @Nullable Path state;

  @Option(
      names = "--repeat",
      paramLabel = "S",
      converter = Seconds.class,
      description =
          "Sends an ignored alarm for a seizure or blindness again this often (default: 60).")
  @Nullable Duration repeat;

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = Count.class,
      description = "Threads that run the beds (default: one a core).")
  @Nullable Integer workers;

  @Option(names = "--json", description = "Prints one JSON event a line.")
  boolean json;

  /** Takes from a ward file what the command line has not given. */
  void fillFrom(RunOptions file) {
    duration = duration != null ? duration : file.duration;
    http = http != null ? http : file.http;
    state = state != null ? state : file.state;
    repeat = repeat != null ? repeat : file.repeat;
    workers = workers != null ? workers : file.workers;
    json |= file.json;
  }

  RunRequest request(List<BedRequest> beds, boolean ward) {
    return new RunRequest(
        beds,
        ward,
        state,
        http,
        Objects.requireNonNullElse(repeat, HubOptions.DEFAULT_REPEAT_INTERVAL),
        Objects.requireNonNullElse(workers, Runtime.getRuntime().availableProcessors()));
  }
}
