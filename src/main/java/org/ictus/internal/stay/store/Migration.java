package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.stay.Mark;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.StayFolder;
import org.ictus.internal.stay.Timeline;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a stay's {@link ReleasedClip}s into segments and marks. */
public final class Migration {
  private static final Logger LOG = LoggerFactory.getLogger(Migration.class);

  /**
   * Says that the conversion is on the disk, so that a crash while the clips are deleted costs
   * nothing.
   */
  private static final String CONVERTED = "clips-converted";

  private final KeptStay stay;
  private final List<ReleasedClip> clips = new ArrayList<>();
  private final Map<String, Alarm> alarms = new HashMap<>();

  private Migration(KeptStay stay, Path stateFolder) {
    this.stay = stay;
    for (Path file : episodes(stay.folder())) {
      try {
        clips.add(ReleasedClip.read(file));
      } catch (BadInputException e) {
        LOG.warn("One clip is left as it is. {}", e.getMessage());
      }
    }
    clips.sort(Comparator.comparing(ReleasedClip::keptAt));
    if (Files.exists(stateFolder.resolve(Journal.FILE_NAME))) {
      try (Journal journal = Journal.read(stateFolder)) {
        journal.alarms(/* earlierPatientsToo= */ true, alarm -> alarms.put(alarm.alarmId(), alarm));
      }
    }
  }

  public static boolean isDue(StayFolder folder) {
    return !Files.exists(folder.path().resolve(CONVERTED)) && !episodes(folder).isEmpty();
  }

  private static List<Path> episodes(StayFolder folder) {
    return Folders.children(folder.path()).stream()
        .filter(file -> file.toString().endsWith(ReleasedClip.EPISODE))
        .toList();
  }

  /** Converts the stay in its folder, and only then deletes the clips. For the folder's monitor. */
  public static void inPlace(KeptStay stay, Path stateFolder) throws IOException {
    Path folder = stay.folder().path();
    var migration = new Migration(stay, stateFolder);
    migration.convertInto(folder);
    stay.marks().store(stay.folder().marks());
    SafeFiles.replace(folder.resolve(CONVERTED), "");
    for (ReleasedClip clip : migration.clips) {
      Files.delete(clip.episodeFile());
      Files.delete(clip.clipFile());
    }
    if (episodes(stay.folder()).isEmpty()) {
      Files.delete(folder.resolve(CONVERTED));
    }
  }

  /**
   * Converts the stay for a command that only reads, in a folder that goes when the process ends.
   */
  public static void aside(KeptStay stay, Path stateFolder) {
    var scratch = new TemporaryFolder();
    Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
    try {
      new Migration(stay, stateFolder).convertInto(scratch.path());
    } catch (IOException e) {
      throw BadInputException.cannot("convert the clips of", stay.folder().path(), e);
    }
  }

  private void convertInto(Path folder) throws IOException {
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
      var into = new StreamImport(stay.store(), stream, folder);
      Instant lastKept = ofStream.get(ofStream.size() - 1).keptAt();
      ofStream.sort(Comparator.comparingLong(clip -> clip.header().firstSample()));
      for (ReleasedClip clip : ofStream) {
        clip.copyTo(into, stream);
        addMarks(clip.episode(), stream);
      }
      into.finish(lastKept);
      end = stay.store().period(stream).to();
    }
  }

  /** Clips had no time of day, but none was kept before its signal had come. */
  private double latestZero(ReleasedClip clip) {
    Alarm alarm = alarms.get(clip.episode().id());
    Double raised = alarm == null ? null : alarm.raisedS();
    return Period.seconds(clip.keptAt())
        - Objects.requireNonNullElse(raised, clip.episode().event().fromS());
  }

  private void addMarks(ReleasedClip.Episode episode, Timeline stream) {
    Period kept = episode.kept().on(stream);
    Period event = episode.quiet() ? kept : episode.event().on(stream);
    Alarm alarm = alarms.get(episode.id());
    Mark.Kind rang =
        alarm != null && alarm.kind().equals(Alarm.MISSED) ? Mark.Kind.MISSED : Mark.Kind.SEIZURE;
    var detail = alarm == null ? Mark.Detail.NONE : Mark.Detail.of(alarm);
    String verdict = episode.verdict();
    if (stay.marks().find(episode.id()).isEmpty()) {
      stay.marks()
          .put(
              new Mark(
                  episode.id(),
                  episode.quiet() ? Mark.Kind.QUIET : rang,
                  stream.zero(),
                  event.from(),
                  event.to(),
                  detail,
                  verdict == null ? null : new Review(verdict, null, null, null, null)));
    }
    if (!episode.excludedChannels().isEmpty()) {
      stay.marks()
          .put(
              new Mark(
                  episode.id() + "-left-out",
                  Mark.Kind.LEFT_OUT,
                  stream.zero(),
                  kept.from(),
                  kept.to(),
                  Mark.Detail.ofChannels(episode.excludedChannels()),
                  null));
    }
  }
}
