package org.ictus.internal.study.scan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.dataset.labels.LabelWriter;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.pattern.PatternKind;
import org.ictus.internal.pattern.PatternSpan;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.jspecify.annotations.Nullable;

/**
 * The files written for one recording: {@code _events.tsv}, perhaps {@code .csv_bi}, and {@code
 * _scan.json}, which holds the blind time and the other files' hashes. A file is replaced only if
 * its hash shows that it is as Ictus left it, so neither labels nor a review can be lost.
 */
final class ScanFiles {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 64 << 20;

  private record Span(double onsetS, double durationS) {}

  private record Found(
      double onsetS,
      double durationS,
      double raisedS,
      double peakScore,
      List<String> channels,
      @Nullable String onsetAt,
      String side,
      String region,
      double frequencyHz,
      double blindS,
      boolean interrupted) {}

  private record Pattern(
      PatternKind pattern, double onsetS, double durationS, String side, double frequencyHz) {
    Pattern(PatternSpan span) {
      this(
          span.kind(),
          rounded(span.onsetSeconds()),
          rounded(span.durationSeconds()),
          span.side(),
          Numbers.rounded(span.frequencyHz(), 2));
    }
  }

  private record Summary(
      int ictusScan,
      String model,
      String modelHash,
      double threshold,
      double possibleThreshold,
      double durationS,
      double blindS,
      double degradedS,
      List<Span> blind,
      List<Found> detections,
      List<Found> possible,
      List<Pattern> patterns,
      double patternsSoughtS,
      List<String> untested,
      List<String> notes,
      Map<String, String> sha256) {}

  private final Path events;
  private final Path place;
  private final @Nullable Path temple;
  private final Path summary;

  /**
   * Names the others after {@code place}: the recording's name, in the folder where they belong.
   */
  ScanFiles(Path events, Path place, boolean forTemple) {
    this.events = events;
    this.place = place;
    temple = forTemple ? place.resolveSibling(InputFiles.stem(place) + ".csv_bi") : null;
    summary = named("_scan.json");
  }

  /** Another file of this recording. */
  Path named(String ending) {
    return place.resolveSibling(LabelNames.base(place) + ending);
  }

  Path events() {
    return events;
  }

  /** Refuses if writing would replace anything but Ictus's own untouched output. */
  void requireReplaceable() {
    Map<String, String> own = ownHashes();
    for (Path file : temple == null ? List.of(events) : List.of(events, temple)) {
      if (Files.exists(file)
          && !Digests.sha256(InputFiles.head(file, MAX_BYTES))
              .equals(own.get(InputFiles.name(file)))) {
        throw notOurs(file);
      }
    }
  }

  void write(Scan scan, PatternSearch patterns, String modelHash) {
    requireReplaceable();
    Recording recording = scan.recording();
    List<LabelWriter.Finding> findings = findings(scan);
    var texts = new LinkedHashMap<Path, String>();
    texts.put(events, LabelWriter.szCore(findings, recording.durationSeconds(), recording.start()));
    if (temple != null) {
      texts.put(
          temple, LabelWriter.tusz(findings, recording.durationSeconds(), InputFiles.stem(temple)));
    }
    Map<String, String> hashes = ownHashes();
    texts.forEach((file, text) -> hashes.put(InputFiles.name(file), Digests.sha256(text)));
    texts.forEach(SafeFiles::replace);
    SafeFiles.replace(summary, Json.line(summarise(scan, patterns, modelHash, hashes)) + "\n");
  }

  /** The seizures; or, if there is none, as background only the time that was watched. */
  static List<LabelWriter.Finding> findings(Scan scan) {
    var findings = new ArrayList<LabelWriter.Finding>();
    for (Episode found : scan.detections()) {
      var seizure = LabelledEvent.seizure(found.onsetSeconds(), found.durationSeconds());
      findings.add(
          new LabelWriter.Finding(
              seizure, logistic(found.score() - scan.threshold()), found.channels()));
    }
    if (findings.isEmpty()) {
      double confidence = logistic(scan.threshold() - scan.highestScore());
      var end = new Gap(scan.recording().durationSeconds(), 0);
      double from = 0;
      for (Gap blind : Stream.concat(scan.blind().stream(), Stream.of(end)).toList()) {
        if (blind.onsetSeconds() - from >= 0.01) {
          findings.add(
              new LabelWriter.Finding(
                  new LabelledEvent(from, blind.onsetSeconds() - from, "bckg"),
                  confidence,
                  List.of()));
        }
        from = blind.endSeconds();
      }
    }
    return findings;
  }

  private static Summary summarise(
      Scan scan, PatternSearch patterns, String modelHash, Map<String, String> hashes) {
    return new Summary(
        VERSION,
        scan.model().name(),
        modelHash,
        scan.threshold(),
        scan.model().alarm().possibleThreshold(scan.threshold()),
        rounded(scan.recording().durationSeconds()),
        rounded(scan.blindSeconds()),
        rounded(scan.degradedSeconds()),
        scan.blind().stream()
            .map(gap -> new Span(rounded(gap.onsetSeconds()), rounded(gap.durationSeconds())))
            .toList(),
        scan.detections().stream()
            .map(found -> describe(found, found.raisedSeconds(), scan.recording()))
            .toList(),
        scan.episodes().stream()
            .map(found -> describe(found, found.suspectedSeconds(), scan.recording()))
            .toList(),
        patterns.spans().stream().map(Pattern::new).toList(),
        patterns.soughtSeconds(),
        scan.model().untested(scan.recording().layout()),
        scan.notes(),
        hashes);
  }

  private static Found describe(Episode found, double raisedSeconds, Recording recording) {
    LocalDateTime start = recording.start();
    return new Found(
        rounded(found.onsetSeconds()),
        rounded(found.durationSeconds()),
        rounded(raisedSeconds),
        rounded(found.score()),
        found.channels(),
        start == null
            ? null
            : start
                .atZone(ZoneId.systemDefault())
                .toInstant()
                .plusMillis(Math.round(found.onsetSeconds() * 1000))
                .toString(),
        found.focus().side().id(),
        found.focus().region().id(),
        found.focus().frequencyHz(),
        rounded(found.blindSeconds()),
        found.interrupted());
  }

  private Map<String, String> ownHashes() {
    var hashes = new TreeMap<String, String>();
    if (!Files.exists(summary)) {
      return hashes;
    }
    JsonNode earlier;
    try {
      earlier = Json.MAPPER.readTree(InputFiles.head(summary, MAX_BYTES));
    } catch (IOException notJson) {
      throw notOurs(summary);
    }
    int version = earlier.path("ictus_scan").asInt();
    if (version > VERSION) {
      throw new BadInputException(
          summary + " is from a later Ictus. Upgrade Ictus, or give another --out.");
    }
    if (version < 1) {
      throw notOurs(summary);
    }
    earlier
        .path("sha256")
        .properties()
        .forEach(entry -> hashes.put(entry.getKey(), entry.getValue().asText()));
    return hashes;
  }

  private static BadInputException notOurs(Path file) {
    return new BadInputException(
        "Will not overwrite "
            + file
            + ": it may hold reference labels or someone's review. Give another --out.");
  }

  private static double logistic(double margin) {
    return 1 / (1 + Math.exp(-margin));
  }

  private static double rounded(double value) {
    return Numbers.rounded(value, 3);
  }
}
