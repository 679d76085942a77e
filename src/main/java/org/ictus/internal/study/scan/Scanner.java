package org.ictus.internal.study.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Episode;
import org.ictus.internal.detect.Episodes;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.detect.Watched;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.recording.ReadAhead;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.recording.contents.Gap;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.FaultTally;
import org.ictus.internal.simd.Simd;

/** Runs a fresh detector through one recording, in bounded memory. */
public final class Scanner {
  private final Recording recording;
  private final Model model;
  private final Detector detector;

  private final OperatingPoint point;
  private final List<Episode> ended = new ArrayList<>();
  private final Episodes episodes = Episodes.into(ended);
  private final Watched watched = new Watched();
  private final long[] faultyWindows;
  private final FaultTally blindingFaults = new FaultTally();

  private double highestScore = Double.NEGATIVE_INFINITY;
  private long scoredWindows;
  private long degradedWindows;
  private String whyBlind = "";
  private Consumer<SampleBlock> blockListener = block -> {};
  private Consumer<Decision> decisionListener = decision -> {};

  public Scanner(Recording recording, Model model, OperatingPoint point) {
    recording.requireSeconds(model.conditioning().windowSeconds());
    this.point = point;
    this.recording = recording;
    this.model = model;
    try {
      detector = new Detector(model, recording.layout(), Simd.preferred(), this::observe);
    } catch (BadInputException unsuited) {
      throw new BadInputException(recording.path() + ": " + unsuited.getMessage(), unsuited);
    }
    detector.operateAt(point);

    faultyWindows = new long[recording.layout().channelCount()];
  }

  /** Adds a listener that gets each block on another thread, a little ahead of the detector. */
  Scanner onBlock(Consumer<SampleBlock> listener) {
    blockListener = blockListener.andThen(listener);
    return this;
  }

  /** Adds a listener that gets every window's decision. */
  Scanner onDecision(Consumer<Decision> listener) {
    decisionListener = decisionListener.andThen(listener);
    return this;
  }

  List<String> analysedLabels() {
    return detector.derivations().stream().map(Derivation::label).toList();
  }

  double hopSeconds() {
    return model.conditioning().hopSeconds();
  }

  /**
   * Call it once. Refuses a recording in which no window could be scored, so that it cannot pass
   * for background.
   */
  public Scan run() {
    var block = new SampleBlock();
    try (SignalReader reader = ReadAhead.of(recording.read(), blockListener)) {
      while (reader.read(block)) {
        detector.accept(block);
      }
    }
    return finish();
  }

  private void observe(Decision decision) {
    episodes.follow(decision);
    watched.accept(decision.endSeconds(), decision.score(), decision.windowSeconds());
    decisionListener.accept(decision);
    countFaults(decision);
    double score = decision.score();
    if (Double.isNaN(score)) {
      whyBlind = decision.whyBlind();
      return;
    }
    scoredWindows++;
    highestScore = Math.max(highestScore, score);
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

  private Optional<String> causeOfBlindness() {
    Fault commonest = blindingFaults.commonest();
    if (!whyBlind.isEmpty()) {
      return Optional.of(
          commonest == Fault.NONE
              ? whyBlind
              : "%s The commonest fault was: %s. %s"
                  .formatted(whyBlind, commonest.description(), commonest.remedy()));
    }
    return Optional.of(commonest)
        .filter(fault -> fault != Fault.NONE)
        .map(
            fault ->
                "No channel was usable (%s). %s".formatted(fault.description(), fault.remedy()));
  }

  private Scan finish() {
    if (scoredWindows == 0) {
      throw new BadInputException(
          recording.path()
              + ": the detector was blind throughout, so nothing can be said of seizures. "
              + causeOfBlindness()
                  .orElse("The signal is flat, missing or broken by gaps in every window."));
    }
    double seconds = recording.durationSeconds();
    episodes.interrupt(seconds);
    List<Gap> blind =
        watched.lapsesIn(new Period(0, seconds)).stream()
            .map(lapse -> new Gap(lapse.from(), lapse.seconds()))
            .toList();

    var notes = new ArrayList<>(recording.notes());
    model.conditioning().shortfall(recording.layout()).ifPresent(notes::add);
    model.caveat(recording.layout()).ifPresent(notes::add);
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
        point.thresholdOf(model.alarm()),
        List.copyOf(ended),
        blind,
        degradedSeconds,
        highestScore,
        notes);
  }
}
