package org.ictus.internal.archive.clips;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.monitor.BedObserver;

/**
 * Holds a bed's recent EEG and scores, and cuts clips from them around alarms and in quiet times.
 * Any thread. Nothing here waits for more than this object's short lock.
 */
public final class ClipRecorder implements BedObserver, EventSink {
  private static final double QUIET_AFTER_ALARM_SECONDS = 120;
  private static final double QUIET_SECONDS = 60;
  private static final double FIRST_QUIET_INTERVAL_SECONDS = 10 * 60;
  private static final int QUIET_CLIPS_PER_DOUBLING = 3;
  private static final int MOST_DOUBLINGS = 4;
  private static final long MOST_BYTES_PER_CLIP = 64L << 20;
  private static final int MANY_BEDS = 100;

  /** Told with the recorder locked, so in order; each must return at once. */
  public interface Listener {
    /** The capture is worth storing: it has just begun or just finished. */
    void changed(Capture capture);

    void patientChanged();
  }

  private final ReviewStore store;
  private final Listener listener;
  private final EegHistory history;
  private final ScoreRing scores;
  private final List<Capture> growing = new ArrayList<>();
  private List<String> excluded = List.of();
  private String seizureAlarmId = "";
  private double seizureOnsetSeconds;
  private double grownAtSeconds;
  private double nextQuietSeconds;
  private int quietClips;

  public ClipRecorder(String bed, ReviewStore store, Listener listener) {
    this.store = store;
    this.listener = listener;
    history = new EegHistory(store.historyBytesPerBed());
    scores = new ScoreRing(store.beds() > MANY_BEDS ? 640 : 4_096);
    // Beds that start together must not all write together.
    nextQuietSeconds =
        store.beds() == 1
            ? 0
            : new SplittableRandom(bed.hashCode()).nextDouble(FIRST_QUIET_INTERVAL_SECONDS);
  }

  @Override
  public synchronized void streamStarted(StreamStart start, double originSeconds) {
    finishAll();
    history.begin(new Timeline(Event.newId(), start.layout(), originSeconds));
  }

  @Override
  public synchronized void samples(SampleBlock block) {
    history.add(block);
    if (!growing.isEmpty() && history.endSeconds() - grownAtSeconds >= 1) {
      growAll();
    }
  }

  @Override
  public synchronized void window(double endSeconds, double score, double threshold) {
    scores.add(endSeconds, score, threshold);
    if (Double.isNaN(score)) {
      dropQuiet();
    } else if (endSeconds >= nextQuietSeconds && growing.isEmpty() && seizureAlarmId.isEmpty()) {
      int doublings = Math.min(quietClips / QUIET_CLIPS_PER_DOUBLING, MOST_DOUBLINGS);
      nextQuietSeconds = endSeconds + FIRST_QUIET_INTERVAL_SECONDS * (1 << doublings);
      // Alarms have the first claim on memory.
      if (store.account(0) < 0.5) {
        begin(Event.newId(), /* quiet= */ true, endSeconds, endSeconds - 1)
            .ifPresent(
                quiet -> quiet.endEvent(endSeconds - 1 + QUIET_SECONDS - Capture.AFTER_SECONDS));
      }
    }
  }

  @Override
  public synchronized void patientChanged() {
    finishAll();
    history.clear();
    scores.clear();
    excluded = List.of();
    seizureAlarmId = "";
    quietClips = 0;
    nextQuietSeconds = 0;
    listener.patientChanged();
  }

  @Override
  public synchronized void publish(Event event) {
    News news = event.news();
    if (news instanceof News.SeizureStarted seizure) {
      seizureStarted(seizure);
    } else if (news instanceof News.SeizureEnded seizure) {
      seizureEnded(seizure);
    } else if (news instanceof News.ControlsChanged controls) {
      excluded = controls.excludedChannels();
    } else if (news instanceof News.StateChanged changed && !changed.state().isWatched()) {
      dropQuiet();
    }
  }

  private void seizureStarted(News.SeizureStarted seizure) {
    dropQuiet();
    seizureAlarmId = seizure.alarmId();
    seizureOnsetSeconds = seizure.onsetS();
    begin(
            seizureAlarmId,
            /* quiet= */ false,
            seizureOnsetSeconds,
            seizureOnsetSeconds - Capture.BEFORE_SECONDS)
        .ifPresent(listener::changed);
    growAll();
  }

  private void seizureEnded(News.SeizureEnded seizure) {
    double end =
        Double.isNaN(seizure.durationS())
            ? history.endSeconds()
            : seizureOnsetSeconds + seizure.durationS();
    growing.stream().filter(c -> c.id().equals(seizure.alarmId())).forEach(c -> c.endEvent(end));
    seizureAlarmId = "";
    if (end + QUIET_AFTER_ALARM_SECONDS > nextQuietSeconds) {
      nextQuietSeconds = end + QUIET_AFTER_ALARM_SECONDS;
    }
  }

  /** Starts the clip of a seizure that a person saw in the recent EEG. */
  public synchronized void captureMissed(String id, Span seizure) {
    var around =
        new Span(seizure.fromS() - Capture.BEFORE_SECONDS, seizure.toS() + Capture.AFTER_SECONDS);
    Excerpt eeg =
        history
            .lend(around, seizure.fromS())
            .orElseThrow(
                () ->
                    new BadInputException("That time is not in the recent EEG that Ictus holds."));
    Episode.requireInside(seizure, eeg.span());
    var capture = new Capture(id, /* quiet= */ false, seizure.fromS(), eeg);
    capture.endEvent(seizure.toS());
    growing.add(capture);
    listener.changed(capture);
    growAll();
  }

  private Optional<Capture> begin(
      String id, boolean quiet, double onsetSeconds, double fromSeconds) {
    Optional<Capture> capture =
        history
            .lend(new Span(fromSeconds, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY)
            .map(start -> new Capture(id, quiet, onsetSeconds, start));
    capture.ifPresent(growing::add);
    return capture;
  }

  private void growAll() {
    grownAtSeconds = history.endSeconds();
    for (Capture capture : List.copyOf(growing)) {
      boolean memoryIsShort = store.account(capture.grow(history, excluded)) > 1;
      if (memoryIsShort
          || capture.bytes() > MOST_BYTES_PER_CLIP
          || grownAtSeconds >= capture.untilSeconds()) {
        growing.remove(capture);
        capture.finish(scores);
        quietClips += capture.quiet() ? 1 : 0;
        listener.changed(capture);
      }
    }
  }

  /** Ends every clip where the EEG now ends. */
  public synchronized void finishAll() {
    dropQuiet();
    for (Capture capture : growing) {
      store.account(capture.grow(history, excluded));
      capture.finish(scores);
      listener.changed(capture);
    }
    growing.clear();
  }

  private void dropQuiet() {
    for (int i = growing.size() - 1; i >= 0; i--) {
      if (growing.get(i).quiet()) {
        store.account(-growing.remove(i).bytes());
        nextQuietSeconds = history.endSeconds() + QUIET_SECONDS;
      }
    }
  }

  /** The clips that are still growing, brought up to date. */
  public synchronized List<Capture> growing() {
    growAll();
    return growing.stream().filter(capture -> !capture.quiet()).toList();
  }

  /** A capture at this moment. */
  public record Snapshot(Episode episode, Clip clip, boolean finished) {}

  public synchronized Snapshot snapshot(Capture capture) {
    return new Snapshot(capture.episode(), capture.clip(scores), capture.finished());
  }

  /** The time that {@link #recent} can give. */
  public synchronized Optional<Span> held() {
    return history.held();
  }

  /** Recent EEG, from the one stream that had begun last at {@code anchorSeconds}. */
  public synchronized Optional<Excerpt> recent(Span span, double anchorSeconds) {
    return history.lend(span, anchorSeconds);
  }

  public synchronized Scores scores(Span span) {
    return scores.during(span);
  }
}
