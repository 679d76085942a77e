package org.ictus.internal.bedside.preflight;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioner;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.FaultTally;
import org.ictus.internal.signal.Hop;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Judges each channel as the monitor would, and measures its amplitude and mains hum. */
final class PreflightSurvey implements Conditioner.Listener {
  private static final double HOP_SECONDS = 0.5;
  private static final int WINDOW_HOPS = 8;
  private static final double LOW_HZ = 1;
  private static final double HIGH_HZ = 25;

  private static final class Tally {
    final FaultTally faults = new FaultTally();
    final DescriptiveStatistics amplitudes = new DescriptiveStatistics();
    final DescriptiveStatistics hum = new DescriptiveStatistics();
  }

  private final StreamLayout layout;
  private final int[] mainsHz;
  private final Conditioner conditioner;
  private final List<Tally> tallies;
  private final double[][] second;
  private int filled;
  private int windows;
  private int blindWindows;
  private final FaultTally blindingFaults = new FaultTally();

  /** With no mains frequency given, the stronger of 50 and 60 Hz counts. */
  PreflightSurvey(StreamLayout layout, @Nullable Integer mainsHz) {
    this.layout = layout;
    double rateHz = layout.rateHz();
    this.mainsHz =
        (mainsHz == null ? IntStream.of(50, 60) : IntStream.of(mainsHz))
            .filter(hz -> 2 * hz < rateHz)
            .toArray();
    int hop = (int) Math.round(HOP_SECONDS * rateHz);
    var band = new Band(LOW_HZ, Math.min(HIGH_HZ, 0.4 * rateHz), 4);
    conditioner =
        new Conditioner(
            layout,
            new Conditioning(rateHz, Montage.AS_RECORDED, band, WINDOW_HOPS * hop, hop),
            Simd.scalar());
    tallies = Stream.generate(Tally::new).limit(layout.channelCount()).toList();
    second = new double[layout.channelCount()][(int) rateHz];
  }

  void accept(SampleBlock block) {
    conditioner.accept(block, this);
    if (block.gapSamples() > 0) {
      filled = 0;
    }
    for (int sample = 0; sample < block.count(); sample++) {
      for (int channel = 0; channel < second.length; channel++) {
        second[channel][filled] = block.value(sample, channel);
      }
      if (++filled == second[0].length) {
        measureHum();
        filled = 0;
      }
    }
  }

  @Override
  public void hop() {
    if (!conditioner.windowFull()) {
      return;
    }
    windows++;
    boolean blind =
        IntStream.range(0, conditioner.derivations().size()).noneMatch(conditioner::usable);
    blindWindows += blind ? 1 : 0;
    for (int channel = 0; channel < tallies.size(); channel++) {
      tallies.get(channel).faults.add(conditioner.fault(channel));
      blindingFaults.add(blind ? conditioner.fault(channel) : Fault.NONE);
    }
    Hop hop = conditioner.hop();
    for (int analysed = 0; analysed < hop.channels(); analysed++) {
      double squares = 0;
      for (int i = 0; i < hop.samples(); i++) {
        squares += hop.value(analysed, i) * hop.value(analysed, i);
      }
      int channel = conditioner.derivations().get(analysed).plus();
      if (conditioner.usable(analysed) || conditioner.fault(channel).isNotEeg()) {
        tallies.get(channel).amplitudes.addValue(Math.sqrt(squares / hop.samples()));
      }
    }
  }

  @Override
  public void interrupted() {}

  /** Empty until one window of unbroken signal has been seen. */
  List<PreflightReport.ChannelQuality> channels() {
    return windows == 0
        ? List.of()
        : IntStream.range(0, tallies.size()).mapToObj(this::channel).toList();
  }

  /** The fault that a channel had most of the time, or that the monitor would now ring for. */
  Fault verdict(int channel) {
    FaultTally faults = tallies.get(channel).faults;
    if (conditioner.fault(channel).isNotEeg()) {
      return conditioner.fault(channel);
    }
    return 2 * faults.total() > windows ? faults.commonest() : conditioner.suspicion(channel);
  }

  /** The windows that could be filled, as a share of those that unbroken signal would give. */
  double coverage() {
    return windows / Math.max(1, conditioner.seconds() / HOP_SECONDS - WINDOW_HOPS + 1);
  }

  /** The share of the windows in which no channel was usable. */
  double blindShare() {
    return (double) blindWindows / windows;
  }

  Fault causeOfBlindness() {
    return blindingFaults.commonest();
  }

  private PreflightReport.ChannelQuality channel(int index) {
    Tally tally = tallies.get(index);
    return new PreflightReport.ChannelQuality(
        layout.labels().get(index),
        verdict(index).description(),
        Numbers.rounded(1 - (double) tally.faults.total() / windows, 2),
        Numbers.rounded(tally.amplitudes.getPercentile(50), 2),
        Numbers.rounded(tally.hum.getPercentile(50), 2));
  }

  private void measureHum() {
    for (int channel = 0; channel < second.length; channel++) {
      double[] values = second[channel];
      double hum =
          Arrays.stream(mainsHz).mapToDouble(hz -> rmsAt(hz, values)).max().orElse(Double.NaN);
      if (Double.isFinite(hum)) {
        tallies.get(channel).hum.addValue(hum);
      }
    }
  }

  /** One Fourier term under a Hann window, which keeps an electrode's drift out of it. */
  private double rmsAt(int hz, double[] values) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < values.length; i++) {
      double weighted = (values[i] - values[0]) * (1 - Math.cos(2 * Math.PI * i / values.length));
      double angle = 2 * Math.PI * hz * i / layout.rateHz();
      real += weighted * Math.cos(angle);
      imaginary += weighted * Math.sin(angle);
    }
    return Math.sqrt(2) * Math.hypot(real, imaginary) / values.length;
  }
}
