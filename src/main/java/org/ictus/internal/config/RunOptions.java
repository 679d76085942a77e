package org.ictus.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.common.YamlValue;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.stay.store.Retention;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that concern the whole process, however many beds it has. Null is "not given". */
public final class RunOptions {
  @Option(
      names = "--duration",
      paramLabel = "S",
      converter = Seconds.class,
      description = "Stops after this many seconds of wall clock.")
  @Nullable Duration duration;

  @Mixin SiteFlags site = new SiteFlags();

  @Option(
      names = "--outlets",
      paramLabel = "FILE",
      description = "Who is told of what, and when: a YAML file with a list 'outlets:'.")
  @Nullable Path outlets;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description =
          "Where the journal and the EEG are kept (default: your state folder if live, else a temporary one).")
  @Nullable Path state;

  @Option(
      names = "--keep",
      paramLabel = "DURATION",
      converter = Seconds.OrZero.class,
      description =
          "How much of a stay's EEG is kept, such as 12h or 7d; 0 keeps only that around alarms (default: 72h).")
  @Nullable Duration keep;

  @Option(
      names = "--keep-gb",
      paramLabel = "N",
      converter = Positive.class,
      description = "The most that all the kept EEG may take, in gigabytes (default: 10 a bed).")
  @Nullable Double keepGigabytes;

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

  /** For one bed that is named on the command line. */
  public RunRequest request(BedRequest bed) {
    return request(List.of(bed), /* ward= */ false, List::of);
  }

  /** The listed outlets are a ward file's own, which {@code --outlets} replaces. */
  RunRequest request(List<BedRequest> beds, boolean ward, Supplier<List<Outlet>> listed) {
    return new RunRequest(
        beds,
        ward,
        state,
        new Retention(
            Objects.requireNonNullElse(keep, Retention.DEFAULT_KEEP),
            keepGigabytes == null
                ? Retention.DEFAULT_BYTES_PER_BED * beds.size()
                : (long) (keepGigabytes * 1e9)),
        site.options(),
        outlets == null
            ? listed.get()
            : new OutletList(
                    outlets,
                    beds.stream().map(BedRequest::name).toList(),
                    /* otherBedsExist= */ !ward,
                    Environment.SYSTEM)
                .inFile(YamlValue.read(outlets)),
        Objects.requireNonNullElse(repeat, HubOptions.DEFAULT_REPEAT_INTERVAL),
        Objects.requireNonNullElse(workers, Runtime.getRuntime().availableProcessors()),
        duration,
        json);
  }
}
