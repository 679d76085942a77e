package org.ictus.internal.bedside.preflight;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.bedside.preflight.PreflightReport.ChannelQuality;
import org.ictus.internal.bedside.preflight.PreflightReport.Status;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Fault;

/** What a preflight check would say of each channel, going by a few seconds that have been kept. */
public final class Fitting {
  /** Enough for a few windows, yet so few that a mended electrode soon shows. */
  public static final double SECONDS = 6;

  /**
   * One channel.
   *
   * @param status a warning if it is usable but hums
   * @param remedy empty if it needs none
   * @param electrodes those that its label names, the active one first
   */
  public record Contact(
      String label,
      Status status,
      String quality,
      String remedy,
      double amplitudeMicrovolts,
      double mainsMicrovolts,
      List<Electrode> electrodes) {}

  private Fitting() {}

  /**
   * Empty if there is not one window of unbroken signal.
   *
   * @param microvolts each channel's raw samples; a sample that was lost is NaN in all of them
   */
  public static List<Contact> of(StreamLayout layout, IntFunction<float[]> microvolts) {
    var survey = new PreflightSurvey(layout, /* mainsHz= */ null);
    play(layout.channelCount(), microvolts, survey);
    List<ChannelQuality> channels = survey.channels();
    List<ChannelLabel> labels = ChannelLabel.parseAll(layout.labels());
    return IntStream.range(0, channels.size())
        .mapToObj(i -> contact(channels.get(i), survey.verdict(i), labels.get(i)))
        .toList();
  }

  private static void play(int channels, IntFunction<float[]> microvolts, PreflightSurvey survey) {
    var block = new SampleBlock();
    var values = new double[channels];
    block.wrap(values, 0, channels, 1);
    int gap = 0;
    for (int sample = 0; sample < microvolts.apply(0).length; sample++) {
      boolean lost = true;
      for (int channel = 0; channel < channels; channel++) {
        values[channel] = microvolts.apply(channel)[sample];
        lost &= Double.isNaN(values[channel]);
      }
      if (lost) {
        gap++;
      } else {
        block.place(sample, gap, 0);
        survey.accept(block);
        gap = 0;
      }
    }
  }

  private static Contact contact(ChannelQuality channel, Fault fault, ChannelLabel label) {
    Status ifUsable = Preflight.hums(channel) ? Status.WARNING : Status.OK;
    Status status = fault == Fault.NONE ? ifUsable : Status.PROBLEM;
    return new Contact(
        channel.label(),
        status,
        channel.quality(),
        status == Status.WARNING ? Preflight.HUM_REMEDY : fault.remedy(),
        channel.amplitudeMicrovolts(),
        channel.mainsMicrovolts(),
        Stream.concat(
                Stream.ofNullable(label.electrode()),
                Stream.ofNullable(Electrode.named(label.reference())))
            .toList());
  }
}
