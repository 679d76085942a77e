package org.ictus.internal.stay.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.Timeline;
import org.slf4j.LoggerFactory;

/** Turns a stay's {@link ReleasedClip}s into segments and marks. */
final class ClipMigration {
  /** Left by a release that had converted the clips, but not yet deleted them all. */
  private static final String CONVERTED = "clips-converted";

  private final KeptStay kept;
  private final List<ReleasedClip> clips = new ArrayList<>();
  private final Map<String, JsonNode> alarms = new HashMap<>();

  private ClipMigration(Path folder, KeptStay kept, List<JsonNode> journalled) {
    this.kept = kept;
    journalled.forEach(alarm -> alarms.put(alarm.path("alarm_id").asText(), alarm));
    for (Path file : Folders.children(folder)) {
      try {
        if (file.toString().endsWith(ReleasedClip.EPISODE)
            && !Files.exists(folder.resolve(CONVERTED))) {
          clips.add(ReleasedClip.read(file));
        }
      } catch (BadInputException e) {
        LoggerFactory.getLogger(ClipMigration.class)
            .warn("One clip is left as it is. {}", e.getMessage());
      }
    }
    clips.sort(Comparator.comparing(ReleasedClip::keptAt));
  }

  /**
   * Returns the files that were converted.
   *
   * @param inPlace if not, the segments go in a folder that is deleted when the process ends
   */
  static List<Path> convert(Path folder, KeptStay kept, List<JsonNode> alarms, boolean inPlace) {
    var migration = new ClipMigration(folder, kept, alarms);
    if (!inPlace && !migration.clips.isEmpty()) {
      var scratch = new TemporaryFolder();
      Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
      kept.store().addFolder(scratch.path().toString());
    }
    try {
      migration.convert();
    } catch (IOException e) {
      throw BadInputException.cannot("convert the clips of", folder, e);
    }
    return migration.clips.stream()
        .flatMap(clip -> Stream.of(clip.episodeFile(), clip.clipFile()))
        .toList();
  }

  private void convert() throws IOException {
    var byStream =
        clips.stream()
            .collect(
                Collectors.groupingBy(
                    clip -> clip.episode().stream(),
                    LinkedHashMap::new,
                    Collectors.toCollection(ArrayList::new)));
    double end = 0;
    for (List<ReleasedClip> ofStream : byStream.values()) {
      ReleasedClip.Header any = ofStream.get(0).header();
      double zero = ofStream.stream().mapToDouble(this::latestZero).min().orElseThrow();
      var stream =
          new Timeline(
              any.stream(),
              ofStream.get(0).layout(),
              Timeline.startFrom(Math.max(end, zero + any.originS())),
              any.originS());
      var into = new StreamImport(kept.store(), stream);
      ofStream.sort(Comparator.comparingLong(clip -> clip.header().firstSample()));
      for (ReleasedClip clip : ofStream) {
        clip.copyTo(into, stream);
        addMarks(clip.episode(), stream);
      }
      into.finish();
      end = kept.store().period(stream).to();
    }
  }

  /** Clips had no time of day, but none was kept before its signal had come. */
  private double latestZero(ReleasedClip clip) {
    double from = clip.episode().event().fromS();
    return Period.seconds(clip.keptAt())
        - alarm(clip.episode()).map(alarm -> alarm.path("raised_s").asDouble(from)).orElse(from);
  }

  private Optional<JsonNode> alarm(ReleasedClip.Episode episode) {
    return Optional.ofNullable(alarms.get(episode.id()));
  }

  private void addMarks(ReleasedClip.Episode episode, Timeline stream) {
    Period clip = episode.kept().on(stream);
    Period event = episode.quiet() ? clip : episode.event().on(stream);
    Optional<Mark> journalled = alarm(episode).map(ReleasedStay::markOf);
    String verdict = episode.verdict();
    double zero = stream.zeroAt(stream.start());
    if (kept.stay().mark(episode.id()).isEmpty()) {
      kept.stay()
          .put(
              new Mark(
                  episode.id(),
                  episode.quiet()
                      ? Mark.Kind.QUIET
                      : journalled.map(Mark::kind).orElse(Mark.Kind.SEIZURE),
                  zero,
                  event.from(),
                  event.to(),
                  journalled.map(Mark::detail).orElse(Mark.Detail.NONE),
                  verdict == null ? null : new Review(verdict, null, null, null, null)));
    }
    if (!episode.excludedChannels().isEmpty()) {
      kept.stay()
          .put(
              new Mark(
                  episode.id() + "-left-out",
                  Mark.Kind.LEFT_OUT,
                  zero,
                  clip.from(),
                  clip.to(),
                  Mark.Detail.ofChannels(episode.excludedChannels()),
                  null));
    }
  }
}
