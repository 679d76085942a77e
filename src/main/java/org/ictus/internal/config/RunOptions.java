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
import picocli.CommandLine;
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
          "Where the journal and the EEG are kept (default: your state folder if live, else one that is kept only if people work in it).")
  @Nullable Path state;

  @Option(
      names = "--keep",
      paramLabel = "DURATION|forever",
      converter = Keep.class,
      description =
          "How much of a stay's EEG is kept, such as 12h or 7d; 0 keeps only that around alarms and notes. The state folder remembers it (default: forever).")
  @Nullable Duration keep;

  @Option(
      names = "--keep-gb",
      paramLabel = "N|unlimited",
      converter = Gigabytes.class,
      description =
          "The most that all the kept EEG may take, in gigabytes. The state folder remembers it (default: unlimited).")
  @Nullable Long keepBytes;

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

  static final class Keep extends Seconds {
    @Override
    public Duration convert(String text) {
      return text.strip().equalsIgnoreCase("forever")
          ? Retention.FOREVER
          : new Seconds.OrZero().convert(text);
    }
  }

  static final class Gigabytes implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return text.strip().equalsIgnoreCase("unlimited")
          ? Retention.UNLIMITED
          : (long) (new Positive().convert(text) * 1e9);
    }
  }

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
        new Retention.Asked(keep, keepBytes),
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
