package org.ictus.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.monitor.BedSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that set up one bed. A ward file's keys are these same names. */
public final class BedOptions {
  private static final int MAX_NAME_CHARACTERS = 80;

  @Option(
      names = "--bed",
      paramLabel = "NAME",
      description = "The bed's name in alarms (default: bed-1).")
  String bed = "bed-1";

  @Option(
      names = "--was",
      paramLabel = "NAME",
      description = "The name that the bed had before, so that it keeps its patient.")
  @Nullable String formerName;

  @Option(
      names = "--profile",
      paramLabel = "NAME_OR_FILE",
      description = "The amplifier's profile; 'ictus devices' lists them.")
  @Nullable String profile;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "scalp, bonn or a model file (default: scalp, or bonn for Bonn files).")
  @Nullable String model;

  @Option(
      names = "--type-model",
      paramLabel = "FILE",
      description = "A seizure-type model; alarms then carry the likely type.")
  @Nullable Path typeModel;

  @Mixin OperatingPointOptions level;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      converter = Speed.class,
      description = "Plays files at N times real time (default: 1).")
  double speed = 1;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description =
          "Posts events here; repeatable. Signed with ICTUS_WEBHOOK_SECRET, or with the variable NAME if the URL ends in #secret-env=NAME.")
  List<String> webhooks = new ArrayList<>();

  @Option(
      names = "--record",
      paramLabel = "FILE_OR_DIR",
      description = "Writes what is received as BDF+.")
  @Nullable Path record;

  @Option(
      names = "--lsl-markers",
      description =
          "Also publishes alarms as an LSL marker stream, which anyone on the network can read.")
  boolean lslMarkers;

  @Option(
      names = "--lsl-scores",
      description = "Also publishes each window's score as an LSL stream.")
  boolean lslScores;

  @Option(
      names = "--prolonged",
      paramLabel = "S",
      converter = Seconds.class,
      description = "A seizure this long is prolonged (default: 300).")
  Duration prolongedAfter = BedSettings.DEFAULT_PROLONGED_AFTER;

  @Option(
      names = "--burden",
      paramLabel = "SHARE",
      converter = Share.class,
      description =
          "So is one that brings the last hour's share in seizure to this (default: 0.2).")
  double burdenLimit = BedSettings.DEFAULT_BURDEN_LIMIT;

  @Mixin InputOptions input;

  public BedRequest request(List<String> sources) {
    return request(sources, null);
  }

  BedRequest request(List<String> sources, @Nullable BadInputException mistake) {
    String name = bed.strip();
    if (name.isEmpty() || name.length() > MAX_NAME_CHARACTERS) {
      throw new BadInputException(
          "A bed's name must have 1 to " + MAX_NAME_CHARACTERS + " characters.");
    }
    return new BedRequest(
        name,
        formerName == null ? null : formerName.strip(),
        sources,
        profile,
        model,
        typeModel,
        input.overrides(),
        speed,
        level.point(),
        prolongedAfter,
        burdenLimit,
        List.copyOf(webhooks),
        record,
        lslMarkers,
        lslScores,
        mistake);
  }

  static final class Share implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double share = new Positive().convert(text);
      if (share > 1) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is above 1; write 20% as 0.2");
      }
      return share;
    }
  }
}
