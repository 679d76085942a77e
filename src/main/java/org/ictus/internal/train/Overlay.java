package org.ictus.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * Something synthetic to add to real background in training, where the public excerpts have gaps.
 *
 * <p>Steady rhythms and evolving ones are drawn with the same sizes, shapes and places, so that
 * evolution is all that tells them apart. Periodic discharges and those of a seizure differ only in
 * their rate.
 */
final class Overlay {
  /** The EEG before this is left clean, to be the baseline. */
  static final double ONSET_SECONDS = 16;

  static final double TOTAL_SECONDS = 45;

  enum Kind {
    BLINKS,
    FLUTTER,
    CHEWING,
    BRUSHING,
    MUSCLE,
    POPS,
    BAD_ELECTRODE,
    TUGGED_LEAD,
    SWAY,
    PULSE,
    HEARTBEAT,
    ALPHA,
    TREMOR,
    PERIODIC,
    RHYTHMIC_DELTA,
    SLOWING,
    MOVEMENT,
    AROUSAL,
    LARGE,
    DISCHARGES,
    EVOLVING,
    FAST_ONSET,
    SPIKE_AND_WAVE
  }

  /** The kinds in the proportions wanted. */
  static final List<Kind> TURNS =
      Stream.concat(
              Stream.of(
                  Kind.EVOLVING,
                  Kind.TREMOR,
                  Kind.PERIODIC,
                  Kind.LARGE,
                  Kind.DISCHARGES,
                  Kind.EVOLVING,
                  Kind.LARGE,
                  Kind.PERIODIC,
                  Kind.SPIKE_AND_WAVE,
                  Kind.SPIKE_AND_WAVE,
                  Kind.BRUSHING,
                  Kind.BRUSHING,
                  Kind.HEARTBEAT,
                  Kind.MOVEMENT,
                  Kind.EVOLVING,
                  Kind.TREMOR,
                  Kind.FAST_ONSET,
                  Kind.BAD_ELECTRODE,
                  Kind.BAD_ELECTRODE,
                  Kind.TUGGED_LEAD,
                  Kind.EVOLVING),
              Stream.of(Kind.values()))
          .toList();

  /**
   * What was added.
   *
   * @param tellingSeconds from when a discharge can be told from a steady rhythm
   * @param margin the decision that it should reach: more for a larger discharge, below 0 for an
   *     artefact
   */
  record Added(Kind kind, double tellingSeconds, double margin) {
    boolean isSeizure() {
      return margin > 0;
    }
  }

  private static final int FULL_CHANNELS = 8;

  /** One overlay in so many is seen through only a few channels. */
  private static final int NARROW_ONE_IN = 4;

  /** A rhythm has evolved once its frequency has moved by this share. */
  private static final double TELLING_DRIFT = 0.06;

  /** A waveform, and how strongly each recorded channel picks it up. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Source(double[] wave, double[] microvolts) {}

  final Added added;
  private final View view;
  private final Random random;
  private final Waveforms waves;
  private final Fields fields;
  private final List<Source> sources = new ArrayList<>();
  private final boolean isSmallerCopy;

  Overlay(Kind kind, StreamLayout recorded, long seed) {
    isSmallerCopy = false;
    random = new Random(seed);
    view =
        View.of(
            recorded,
            kind == Kind.LARGE ? random.nextDouble(1.3, 3) : 1,
            /* narrow= */ random.nextInt(kind == Kind.TUGGED_LEAD ? 1 : NARROW_ONE_IN) == 0,
            random);
    StreamLayout layout = view.layout();
    waves = new Waveforms(layout.rateHz(), random);
    fields = new Fields(layout, random);
    added =
        switch (kind) {
          case EVOLVING -> evolving(kind, between(4, 10));
          case FAST_ONSET -> evolving(kind, between(10, 17));
          case SPIKE_AND_WAVE -> spikeAndWave();
          case DISCHARGES -> discharges();
          default -> {
            // On a few channels, one bad electrode cannot be told from a discharge.
            addArtefact(kind == Kind.BAD_ELECTRODE && !coversTheHead(layout) ? Kind.TREMOR : kind);
            yield new Added(kind, ONSET_SECONDS, -1);
          }
        };
  }

  private Overlay(Overlay larger, double gain) {
    isSmallerCopy = true;
    view = larger.view;
    random = larger.random;
    waves = larger.waves;
    fields = larger.fields;
    added = larger.added;
    larger.sources.forEach(
        source ->
            sources.add(
                new Source(
                    source.wave,
                    Arrays.stream(source.microvolts).map(size -> size * gain).toArray())));
  }

  /**
   * The same discharge at a smaller size, which must not score higher; null for an artefact or such
   * a copy.
   */
  @Nullable Overlay smaller() {
    return added.isSeizure() && !isSmallerCopy
        ? new Overlay(this, waves.spreadOver(0.1, 0.5))
        : null;
  }

  static boolean coversTheHead(StreamLayout layout) {
    return layout.channelCount() >= FULL_CHANNELS;
  }

  /** The channels that {@link #addTo} gives. */
  StreamLayout layout() {
    return view.layout();
  }

  /** Points the block at a copy with the overlay added; the block begins so many samples in. */
  void addTo(SampleBlock block, long firstSample) {
    int channels = view.layout().channelCount();
    double[] values = view.of(block);
    for (Source source : sources) {
      int count = (int) Math.min(block.count(), source.wave.length - firstSample);
      for (int channel = 0; channel < channels; channel++) {
        double microvolts = source.microvolts[channel];
        for (int i = 0; microvolts != 0 && i < count; i++) {
          values[i * channels + channel] += microvolts * source.wave[(int) firstSample + i];
        }
      }
    }
    block.wrap(values, 0, channels, block.count());
  }

  private void addArtefact(Kind kind) {
    switch (kind) {
      case BLINKS ->
          add(
              waves.bumps(between(0.5, 2.5), between(0, 0.3), between(0.2, 0.4)),
              between(80, 300),
              fields.eyes());
      case FLUTTER -> {
        double hz = waves.spreadOver(2.5, 10);
        add(
            random.nextBoolean()
                ? waves.bumps(hz, between(0, 0.15), between(0.6, 1.2) / hz)
                : steady(hz),
            waves.spreadOver(40, 300),
            fields.eyes());
      }
      case CHEWING -> {
        double[] bites = waves.bumps(between(1, 2.2), between(0, 0.15), 0.35);
        addMuscle(bites, between(50, 250));
        add(bites, between(0, 80), fields.anywhere());
      }
      case BRUSHING -> {
        double hz = between(3, 6);
        double[] cycles = waves.cycles(seconds -> hz, perhaps(0.04));
        add(
            waves.waxing(
                random.nextInt(3) == 0 ? waves.sawtooth(cycles) : waves.smooth(cycles),
                perhaps(0.25)),
            waves.spreadOver(30, 300),
            fields.anywhere());
        addMuscle(waves.shaped(i -> Math.pow(Math.sin(Math.PI * cycles[i]), 4)), between(10, 90));
      }
      case MUSCLE ->
          addMuscle(waves.waxing(waves.shaped(i -> 1), between(0, 0.3)), between(30, 150));
      case POPS ->
          add(
              waves.pops(between(0.3, 3), between(0.04, 0.3)),
              between(100, 600),
              fields.oneElectrode());
      case BAD_ELECTRODE -> add(crackle(), waves.spreadOver(30, 700), fields.oneElectrode());
      case TUGGED_LEAD -> {
        double[] jumps = waves.pops(between(1, 8), between(0.05, 0.4));
        double[] rattle = waves.resonance(between(1, 6), between(4, 15));
        double share = perhaps(1);
        add(
            waves.waxing(waves.shaped(i -> jumps[i] + share * rattle[i]), between(0.2, 0.6)),
            waves.spreadOver(80, 700),
            fields.oneElectrode(),
            0.1);
      }
      case SWAY ->
          add(
              waves.resonance(between(0.3, 1.5), between(0.5, 2)),
              between(50, 250),
              random.nextBoolean() ? fields.oneElectrode() : fields.anywhere());
      case PULSE ->
          add(
              waves.bumps(between(0.9, 3), between(0, 0.05), between(0.03, 0.07)),
              waves.spreadOver(20, 200),
              fields.anywhere());
      case HEARTBEAT ->
          add(
              waves.heartbeats(between(1.5, 3.6)),
              waves.spreadOver(30, 300),
              fields.acrossTheHead());
      case PERIODIC ->
          // Most lie near the limit, where they are hardest to tell. They may begin at once.
          add(
              waves.discharges(2.4 - 1.7 * Math.pow(random.nextDouble(), 1.5), perhaps(0.1)),
              waves.spreadOver(50, 500),
              fields.anywhere(),
              between(0.05, 1));
      case RHYTHMIC_DELTA ->
          add(steady(between(1, 2.3)), waves.spreadOver(25, 300), fields.anywhere());
      case SLOWING -> {
        double microvolts = waves.spreadOver(15, 120);
        for (int source = 0; source < 3; source++) {
          add(waves.resonance(between(1, 2.5), between(0.5, 2.5)), microvolts, fields.anywhere());
        }
      }
      case MOVEMENT -> {
        double[] bursts = waves.bursts(1.5, 7);
        double[] lurch = waves.resonance(between(0.5, 5), between(1, 8));
        add(
            waves.shaped(i -> bursts[i] * lurch[i]),
            waves.spreadOver(30, 300),
            fields.anywhere(),
            0.1);
        addMuscle(bursts, perhaps(100));
      }
      case AROUSAL -> {
        double[] bursts = waves.bursts(3, 10);
        double[] rhythm = waves.resonance(between(7, 14), between(0.7, 4));
        add(
            waves.shaped(i -> bursts[i] * rhythm[i]),
            waves.spreadOver(10, 60),
            fields.anywhere(),
            0.1);
        addMuscle(bursts, perhaps(50));
      }
      case LARGE -> {}
      case ALPHA ->
          add(
              random.nextBoolean()
                  ? waves.resonance(between(8, 12.5), between(0.2, 1))
                  : steady(between(8, 12.5)),
              waves.spreadOver(15, 100),
              fields.back());
      default ->
          add(
              steady(random.nextBoolean() ? waves.spreadOver(2.5, 20) : between(3.8, 7)),
              waves.spreadOver(20, 500),
              fields.anywhere());
    }
  }

  /** A loose electrode can make any shape, at a frequency that wanders. */
  private double[] crackle() {
    double hz = waves.spreadOver(2.5, 24);

    double[] cycles = waves.cycles(seconds -> hz, perhaps(0.15));
    return waves.waxing(
        switch (random.nextInt(5)) {
          case 0 -> waves.smooth(cycles);
          case 1 -> waves.sawtooth(cycles);
          case 2 -> waves.spiky(cycles);
          case 3 -> waves.pops(between(3, 12), between(0.02, 0.15));
          default -> waves.resonance(hz, between(0.3, 8));
        },
        perhaps(0.4));
  }

  private double[] steady(double hz) {
    return waves.waxing(waves.smooth(waves.cycles(seconds -> hz, perhaps(0.03))), perhaps(0.3));
  }

  /** It slows, or now and then quickens, as it grows and spreads. */
  private Added evolving(Kind kind, double fastestHz) {
    double slowestHz = Math.max(2.2, fastestHz * between(0.25, 0.6));
    boolean quickens = random.nextInt(10) == 0;
    double firstHz = quickens ? slowestHz : fastestHz;
    double lastHz = quickens ? fastestHz : slowestHz;
    double lengthSeconds = between(20, 60);
    double bend = between(0.8, 1.2);
    DoubleUnaryOperator hz =
        seconds ->
            firstHz + (lastHz - firstHz) * Math.pow(Math.min(1, seconds / lengthSeconds), bend);
    double[] cycles = waves.cycles(hz, perhaps(0.025));
    double[] wave =
        waves.waxing(
            random.nextInt(3) == 0 ? waves.spiky(cycles) : waves.smooth(cycles), perhaps(0.15));
    double microvolts = waves.spreadOver(35, 1500);
    double growth = perhaps(2);
    add(
        waves.shaped(i -> wave[i] * (1 + growth * waves.seconds(i) / lengthSeconds)),
        microvolts,
        fields.anywhere());
    add(
        waves.shaped(i -> wave[i] * waves.seconds(i) / lengthSeconds),
        microvolts * perhaps(0.6),
        fields.anywhere());
    double driftedSeconds =
        lengthSeconds * Math.pow(TELLING_DRIFT * firstHz / Math.abs(lastHz - firstHz), 1 / bend);
    return new Added(kind, ONSET_SECONDS + Math.max(2, driftedSeconds - 1), marginOf(microvolts));
  }

  /** As in an absence: it starts at once, and need not evolve. */
  private Added spikeAndWave() {
    double hz = random.nextInt(4) == 0 ? between(4, 6) : between(2.7, 4);
    double slowingPerSecond = perhaps(0.01);
    double microvolts = waves.spreadOver(70, 1500);
    double[] cycles = waves.cycles(seconds -> hz * (1 - slowingPerSecond * seconds), perhaps(0.03));
    add(
        waves.waxing(waves.spiky(cycles), perhaps(0.1)),
        microvolts,
        fields.anywhere(),
        between(0.05, 1));
    return new Added(Kind.SPIKE_AND_WAVE, ONSET_SECONDS, marginOf(microvolts));
  }

  /** As in status epilepticus: drawn as the periodic ones are, and only faster. */
  private Added discharges() {
    double microvolts = waves.spreadOver(50, 500);
    add(waves.discharges(between(2.7, 4), perhaps(0.1)), microvolts, fields.anywhere());
    return new Added(Kind.DISCHARGES, ONSET_SECONDS + 6, marginOf(microvolts));
  }

  private static double marginOf(double microvolts) {
    return 1 + 0.4 * Math.log(microvolts / 60);
  }

  /** Each channel hears its own muscle fibres. */
  private void addMuscle(double[] effort, double microvolts) {
    double[] gains = random.nextInt(4) == 0 ? fields.everywhere() : fields.jaw();
    for (int channel = 0; channel < gains.length; channel++) {
      double[] noise = waves.resonance(between(25, 45), between(25, 60));
      double[] alone = new double[gains.length];
      alone[channel] = gains[channel];
      add(waves.shaped(i -> effort[i] * noise[i]), microvolts, alone, 0.5);
    }
  }

  private void add(double[] wave, double microvolts, double[] gains) {
    add(wave, microvolts, gains, between(0.05, 4));
  }

  private void add(double[] wave, double microvolts, double[] gains, double riseSeconds) {
    sources.add(
        new Source(
            waves.shaped(i -> wave[i] * Math.min(1, waves.seconds(i) / riseSeconds)),
            Arrays.stream(gains).map(gain -> gain * microvolts).toArray()));
  }

  /** Nothing, a third of the time; otherwise up to this. */
  private double perhaps(double most) {
    return Math.max(0, between(-most / 2, most));
  }

  private double between(double low, double high) {
    return waves.between(low, high);
  }
}
