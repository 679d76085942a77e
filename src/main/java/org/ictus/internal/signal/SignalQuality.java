package org.ictus.internal.signal;

import org.ictus.internal.eeg.Channel;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Judges each recorded channel on its raw values, hop by hop. For one thread. */
final class SignalQuality {
  /** An amplifier's own noise is larger than this, peak to peak. */
  private static final double FLAT_MICROVOLTS = 0.5;

  /** EEG's range in volts. No amplifier's least step, in microvolts, is as small. */
  private static final double LEAST_VOLTS = 1e-6;

  private static final double MOST_VOLTS = 3e-3;

  /** A hop's extremes are steady if both are within this share of its range of the last hop's. */
  private static final double STEADY_SHARE = 0.04;

  private static final double TOO_LARGE_MICROVOLTS = 20_000;

  /** Real seizures clip, so a channel is railed only beyond this share of a window. */
  private static final double SPOILT_SHARE = 0.2;

  private static final double RAIL_TOLERANCE = 1e-4;

  /** A value further past a stated rail, as a share of the range, shows that it is not one. */
  private static final double RAIL_OVERSHOOT = 0.01;

  /** Long enough to span a pop that the amplifier has smoothed; it also cancels 50 Hz hum. */
  private static final double JUMP_SECONDS = 0.02;

  // Spikes can be as steep as a pop, but they come back down and seldom rise out of a quiet trace.
  private static final double POP_MICROVOLTS = 750;
  private static final double POP_OVER_RECENT_JUMPS = 20;
  private static final double POP_SHARE_OF_MOVEMENT = 0.45;

  private final Hop raw;
  private final int windowHops;
  private final int settlingHops;
  private final double hopSeconds;
  private final int jumpSamples;
  private final double[][] survey;
  private final ChannelRecord[] records;
  private final HopTally bridged;
  private final HopTally received;
  private final @Nullable Plausibility plausibility;
  private final StoredReference reference;
  private final Fault[] faults;
  private final boolean[] sound;
  private final int[] steadyHops;

  /**
   * @param settlingHops how many hops after a fault still feel it, through the resampler
   */
  SignalQuality(
      StreamLayout layout, Hop raw, Conditioning spec, int settlingHops, boolean mustBeEeg) {
    this.raw = raw;
    windowHops = spec.windowHops();
    hopSeconds = spec.hopSeconds();
    this.settlingHops = settlingHops;
    jumpSamples = jumpSamples(layout.rateHz());
    survey = raw.simd().newGroups(raw.channels(), Simd.SURVEY_ROWS);
    records =
        layout.channels().stream()
            .map(c -> new ChannelRecord(c, windowHops))
            .toArray(ChannelRecord[]::new);
    bridged = new HopTally(windowHops);
    received = new HopTally(windowHops);
    plausibility = mustBeEeg ? new Plausibility(raw, layout.rateHz(), spec.hopSeconds()) : null;
    reference = new StoredReference(layout);
    faults = new Fault[records.length];
    sound = new boolean[records.length];
    steadyHops = new int[records.length];
  }

  static int jumpSamples(double rateHz) {
    return Math.max(1, (int) Math.round(JUMP_SECONDS * rateHz));
  }

  /** Judges the hop. Values that would poison a filter are replaced, on channels now masked. */
  void judge(int samples, int bridgedSamples) {
    received.push(samples);
    bridged.push(bridgedSamples);
    for (int g = 0; g < survey.length; g++) {
      raw.simd().survey(raw.groups()[g], raw.contextSamples(), samples, jumpSamples, survey[g]);
    }
    for (int channel = 0; channel < records.length; channel++) {
      faults[channel] = faultOfHop(channel, samples);
      reference.saw(channel, surveyed(Simd.LOWEST, channel), surveyed(Simd.HIGHEST, channel));
      sound[channel] = faults[channel] == Fault.NONE;
      steadyHops[channel] = isSteady(channel) ? steadyHops[channel] + 1 : 0;
    }
    if (plausibility != null) {
      plausibility.judge(samples, sound, steadyHops);
    }
    for (int channel = 0; channel < records.length; channel++) {
      ChannelRecord record = records[channel];
      Fault fault = sound[channel] ? implausibility(channel) : faults[channel];
      fault = fault == Fault.FLAT && reference.is(channel) ? Fault.NONE : fault;
      record.lastLowest = surveyed(Simd.LOWEST, channel);
      record.lastHighest = surveyed(Simd.HIGHEST, channel);
      record.railed.push(railedSamples(channel, samples));
      record.recentJump = surveyed(Simd.SUMMED_JUMPS, channel) / samples;
      if (fault == Fault.NONE) {
        record.cleanHops = Math.min(record.cleanHops + 1, windowHops + settlingHops + 1);
        continue;
      }
      record.lastFault = fault;
      record.cleanHops = 0;
      if (!sound[channel] && fault != Fault.STEP) {
        double before = raw.value(channel, -1);
        raw.fill(channel, -raw.contextSamples(), samples, Math.abs(before) < 1e12 ? before : 0);
        record.recentJump = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** The verdict on the window that ends with the hop last judged. */
  Fault fault(int channel) {
    ChannelRecord record = records[channel];
    if (record.cleanHops < windowHops + settlingHops) {
      return record.lastFault;
    }
    if (record.railed.total() > SPOILT_SHARE * received.total()) {
      return Fault.RAILED;
    }
    return bridged.total() > SPOILT_SHARE * received.total() ? Fault.PATCHY : Fault.NONE;
  }

  Fault suspicion(int channel) {
    return plausibility == null ? Fault.NONE : plausibility.suspicion(channel);
  }

  /** Whether the hop last judged is the first that a past fault no longer touches. */
  boolean justSettled(int channel) {
    return records[channel].cleanHops == settlingHops + 1;
  }

  void reset() {
    received.clear();
    bridged.clear();
    if (plausibility != null) {
      plausibility.interrupt();
    }
    for (ChannelRecord record : records) {
      record.railed.clear();
      record.cleanHops = windowHops + settlingHops + 1;
      record.recentJump = Double.POSITIVE_INFINITY;
    }
  }

  private Fault faultOfHop(int channel, int samples) {
    if (!Double.isFinite(surveyed(Simd.SUM, channel))) {
      return Fault.NOT_A_NUMBER;
    }
    double range = surveyed(Simd.HIGHEST, channel) - surveyed(Simd.LOWEST, channel);
    if (range < FLAT_MICROVOLTS) {
      if (range > LEAST_VOLTS
          && range < MOST_VOLTS
          && Math.abs(surveyed(Simd.LOWEST, channel)) < 1) {
        return Fault.IN_VOLTS;
      }
      return railedSamples(channel, samples) > 0 ? Fault.RAILED : Fault.FLAT;
    }
    if (range > TOO_LARGE_MICROVOLTS) {
      return Fault.TOO_LARGE;
    }
    double jump = surveyed(Simd.LARGEST_JUMP, channel);
    boolean pop =
        jump >= POP_MICROVOLTS
            && (jump >= POP_OVER_RECENT_JUMPS * records[channel].recentJump
                || jump * jumpSamples
                    >= POP_SHARE_OF_MOVEMENT * surveyed(Simd.SUMMED_JUMPS, channel));
    return pop ? Fault.STEP : Fault.NONE;
  }

  private Fault implausibility(int channel) {
    if (plausibility == null) {
      return Fault.NONE;
    }
    int cleanHops = records[channel].cleanHops + 1;
    if (cleanHops == windowHops + settlingHops) {
      plausibility.release(channel, cleanHops * hopSeconds);
    }
    return plausibility.fault(channel);
  }

  private boolean isSteady(int channel) {
    double lowest = surveyed(Simd.LOWEST, channel);
    double highest = surveyed(Simd.HIGHEST, channel);
    double tolerance = STEADY_SHARE * (highest - lowest);
    return Math.abs(lowest - records[channel].lastLowest) < tolerance
        && Math.abs(highest - records[channel].lastHighest) < tolerance;
  }

  private int railedSamples(int channel, int samples) {
    ChannelRecord record = records[channel];
    if (surveyed(Simd.LOWEST, channel) > record.lowMicrovolts
        && surveyed(Simd.HIGHEST, channel) < record.highMicrovolts) {
      return 0;
    }
    int railed = 0;
    for (int i = 0; i < samples; i++) {
      double value = raw.value(channel, i);
      double past = Math.max(record.lowMicrovolts - value, value - record.highMicrovolts);
      railed += past >= 0 && past <= record.overshootMicrovolts ? 1 : 0;
    }
    return railed;
  }

  private double surveyed(int row, int channel) {
    return raw.cell(survey, row, channel);
  }

  private static final class ChannelRecord {
    final double lowMicrovolts;
    final double highMicrovolts;
    final double overshootMicrovolts;
    final HopTally railed;
    Fault lastFault = Fault.NONE;
    int cleanHops;
    double recentJump;
    double lastLowest;
    double lastHighest;

    ChannelRecord(Channel channel, int windowHops) {
      double low = Math.min(channel.lowRailMicrovolts(), channel.highRailMicrovolts());
      double high = Math.max(channel.lowRailMicrovolts(), channel.highRailMicrovolts());
      double margin = Double.isFinite(high - low) ? RAIL_TOLERANCE * (high - low) : 0;
      lowMicrovolts = low + margin;
      highMicrovolts = high - margin;
      overshootMicrovolts = RAIL_OVERSHOOT * (high - low);
      railed = new HopTally(windowHops);
    }
  }
}
