package org.ictus.internal.study.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.SeizureTracker;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.FaultTally;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Runs a fresh detector through one recording, in bounded memory. */
public final class Scanner {
  private final Recording recording;
  private final Model model;
  private final Detector detector;
  private final ScoreTrace trace;
  private final List<Detection> detections = new ArrayList<>();
  private final List<Gap> blind = new ArrayList<>();
  private final long[] faultyWindows;
  private final FaultTally blindingFaults = new FaultTally();
  private double watchedUntilSeconds;
  private long scoredWindows;
  private long degradedWindows;
  private @Nullable Detection open;
  private double peakScore;

  private Scanner(Recording recording, Model model) {
    this.recording = recording;
    this.model = model;
    try {
      detector = new Detector(model, recording.layout(), Simd.preferred(), this::observe);
    } catch (BadInputException unsuited) {
      throw new BadInputException(recording.path() + ": " + unsuited.getMessage(), unsuited);
    }
    trace = new ScoreTrace(recording.durationSeconds(), model.conditioning().hopSeconds());
    faultyWindows = new long[recording.layout().channelCount()];
  }

  /**
   * Refuses a recording in which no window could be scored, so that it cannot pass for background.
   *
   * @param progress told the share of the recording that is done, from 0 to 1
   */
  public static Scan scan(
      Recording recording, Model model, Sensitivity sensitivity, DoubleConsumer progress) {
    recording.requireSeconds(model.conditioning().windowSeconds());
    var scanner = new Scanner(recording, model);
    scanner.detector.sensitivity(sensitivity);
    double samples = recording.durationSeconds() * recording.layout().rateHz();
    var block = new SampleBlock();
    try (SignalReader reader = recording.read()) {
      while (reader.read(block)) {
        scanner.detector.accept(block);
        progress.accept((block.firstSample() + block.count()) / samples);
      }
    }
    return scanner.finish(model.alarm().thresholds().at(sensitivity));
  }

  private void observe(Decision decision) {
    countFaults(decision);
    double score = decision.score();
    if (Double.isNaN(score)) {
      return;
    }
    scoredWindows++;
    trace.add(decision.endSeconds(), score);
    blindUntil(decision.endSeconds() - model.conditioning().windowSeconds());
    watchedUntilSeconds = decision.endSeconds();
    if (decision.change() == SeizureTracker.Change.STARTED) {
      open =
          new Detection(
              decision.onsetSeconds(),
              decision.endSeconds(),
              Double.NaN,
              score,
              decision.drivingChannels());
      peakScore = score;
    }
    peakScore = Math.max(peakScore, score);
    if (decision.change() == SeizureTracker.Change.ENDED) {
      close(decision.offsetSeconds());
    }
  }

  private void countFaults(Decision decision) {
    List<Derivation> derivations = detector.derivations();
    boolean degraded = false;
    for (int channel = 0; channel < derivations.size() && !degraded; channel++) {
      degraded = !decision.usable(channel);
    }
    if (!degraded) {
      return;
    }
    degradedWindows += Double.isNaN(decision.score()) ? 0 : 1;
    for (int channel = 0; channel < faultyWindows.length; channel++) {
      faultyWindows[channel] += decision.fault(channel) == Fault.NONE ? 0 : 1;
      blindingFaults.add(Double.isNaN(decision.score()) ? decision.fault(channel) : Fault.NONE);
    }
  }

  /** A remainder of less than a hop is only the grid of windows, not blindness. */
  private void blindUntil(double seconds) {
    double unwatched = seconds - watchedUntilSeconds;
    if (unwatched > model.conditioning().hopSeconds() + 1 / recording.layout().rateHz()) {
      blind.add(new Gap(watchedUntilSeconds, unwatched));
    }
  }

  private void close(double endSeconds) {
    if (open != null) {
      detections.add(
          new Detection(
              open.onsetSeconds(), open.raisedSeconds(), endSeconds, peakScore, open.channels()));
      open = null;
    }
  }

  private Optional<String> causeOfBlindness() {
    return Optional.of(blindingFaults.commonest())
        .filter(fault -> fault != Fault.NONE)
        .map(
            fault ->
                "No channel was usable (%s). %s".formatted(fault.description(), fault.remedy()));
  }

  private Scan finish(double threshold) {
    if (scoredWindows == 0) {
      throw new BadInputException(
          recording.path()
              + ": the detector was blind throughout, so nothing can be said of seizures. "
              + causeOfBlindness()
                  .orElse("The signal is flat, missing or broken by gaps in every window."));
    }
    double seconds = recording.durationSeconds();
    blindUntil(seconds);
    close(seconds);
    var notes = new ArrayList<>(recording.notes());
    model.conditioning().montage().shortfall(recording.layout()).ifPresent(notes::add);
    if (!blind.isEmpty()) {
      causeOfBlindness()
          .ifPresent(cause -> notes.add("The detector was blind for a time. " + cause));
    }
    List<String> oftenUnusable =
        IntStream.range(0, faultyWindows.length)
            .filter(channel -> faultyWindows[channel] > scoredWindows / 2)
            .mapToObj(recording.layout().labels()::get)
            .toList();
    if (!oftenUnusable.isEmpty()) {
      notes.add("Unusable for much of the recording: " + String.join(", ", oftenUnusable) + ".");
    }
    double degradedSeconds = degradedWindows * model.conditioning().hopSeconds();
    return new Scan(
        recording,
        model,
        threshold,
        List.copyOf(detections),
        List.copyOf(blind),
        degradedSeconds,
        trace,
        notes);
  }
}
