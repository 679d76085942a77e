package org.ictus.internal.device.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.eeg.VoltageUnit;

/** Applies the profile and the flags to a sender's inputs, and turns its EEG into microvolts. */
public final class SenderChannels {
  /**
   * One input as the sender describes it; any part may be empty.
   *
   * @param scalingFactor what a value must be multiplied by to be in the unit
   */
  public record Input(String label, String unit, String scalingFactor) {
    public static final Input UNDESCRIBED = new Input("", "", "");
  }

  private record Pick(int input, double zero, double microvoltsPerUnit) {}

  private static final String UNUSED = "-";

  private final int inputs;
  private final Pick[] picks;
  private final StreamLayout layout;
  private final List<String> notes;

  private SenderChannels(int inputs, Pick[] picks, StreamLayout layout, List<String> notes) {
    this.inputs = inputs;
    this.picks = picks;
    this.layout = layout;
    this.notes = List.copyOf(notes);
  }

  /** The user's flags come first, then what the sender says, and the profile fills the rest. */
  public static SenderChannels choose(
      String source, double rateHz, List<Input> inputs, Profile profile, InputOverrides overrides) {
    var notes = new ArrayList<String>();
    List<String> labels = labels(source, inputs, profile, overrides, notes);
    Signal.Role role =
        overrides.electrodes().isEmpty() && profile.electrodes().isEmpty()
            ? Signal.Role.BY_LABEL
            : Signal.Role.ASKED_FOR;
    // Counts have no unit, so each input that is chosen gets its own scale below.
    var eeg =
        new EegChannels(
            source, labels.stream().map(label -> Signal.of(label, "uV", rateHz, 0, role)).toList());
    StreamLayout layout = profile.withRails(eeg.layout());
    notes.addAll(eeg.notes());
    // On a serial port Ictus joins the two boards itself, and corrects this.
    if (profile.protocol() == Protocol.CYTON_DAISY && !source.startsWith("serial:")) {
      notes.add(
          "Inputs 9-16 are sampled 4 ms before inputs 1-8, so a pair with an electrode on each board cancels less of what they share.");
    }
    if (overrides.unit() == null
        && profile.microvoltsPerCount() == null
        && Arrays.stream(eeg.indices()).anyMatch(i -> inputs.get(i).unit().isEmpty())) {
      notes.add(
          "No unit is stated, so values are taken as microvolts. If they are not, give --unit.");
    }
    Pick[] picks =
        Arrays.stream(eeg.indices())
            .mapToObj(
                i ->
                    pick(
                        source,
                        i,
                        new Input(
                            labels.get(i), inputs.get(i).unit(), inputs.get(i).scalingFactor()),
                        profile,
                        overrides))
            .toArray(Pick[]::new);
    return new SenderChannels(inputs.size(), picks, layout, notes);
  }

  private static List<String> labels(
      String source,
      List<Input> inputs,
      Profile profile,
      InputOverrides overrides,
      List<String> notes) {
    List<String> stated =
        IntStream.range(0, inputs.size())
            .mapToObj(i -> inputs.get(i).label().isEmpty() ? "Ch" + (i + 1) : inputs.get(i).label())
            .toList();
    boolean named = ChannelLabel.parseAll(stated).stream().anyMatch(ChannelLabel::onScalp);
    List<String> given =
        overrides.electrodes().isEmpty() && !named ? profile.electrodes() : overrides.electrodes();
    if (given.isEmpty()) {
      if (!named && inputs.size() > 1) {
        notes.add("The channels have no electrode names. Give them with --electrodes.");
      }
      return stated;
    }
    if (given.size() > inputs.size()) {
      throw new BadInputException(
          "%s has %s channel(s), but %s lists %s electrodes."
              .formatted(
                  source,
                  inputs.size(),
                  overrides.electrodes().isEmpty() ? "profile " + profile.name() : "--electrodes",
                  given.size()));
    }
    if (given.size() < inputs.size()) {
      notes.add(
          "Only the first %s of the %s channels are named, and used."
              .formatted(given.size(), inputs.size()));
    }
    return IntStream.range(0, inputs.size())
        .mapToObj(i -> i < given.size() && !given.get(i).isEmpty() ? given.get(i) : UNUSED)
        .toList();
  }

  private static Pick pick(
      String source, int index, Input input, Profile profile, InputOverrides overrides) {
    double factor =
        VoltageUnit.lslScale(input.scalingFactor(), source + ": channel " + input.label());
    if (overrides.unit() != null) {
      return new Pick(index, profile.zeroCount(), factor * VoltageUnit.require(overrides.unit()));
    }
    OptionalDouble stated = VoltageUnit.microvoltsPer(VoltageUnit.ofLsl(input.unit()));
    if (stated.isPresent()) {
      return new Pick(index, 0, factor * stated.getAsDouble());
    }
    if (!input.unit().isEmpty() && profile.microvoltsPerCount() == null) {
      throw new BadInputException(
          ("%s: channel %s has the unknown unit '%s'. Give its unit with --unit uV, mV or V, or"
                  + " microvolts_per_count in a profile.")
              .formatted(source, input.label(), input.unit()));
    }
    return new Pick(
        index,
        profile.zeroCount(),
        Objects.requireNonNullElse(profile.microvoltsPerCount(), factor));
  }

  public StreamLayout layout() {
    return layout;
  }

  /** Sentences for the user. */
  public List<String> notes() {
    return notes;
  }

  int inputs() {
    return inputs;
  }

  void convert(double[] raw, int firstSample, int count, double[] microvolts) {
    int out = 0;
    for (int sample = firstSample; sample < firstSample + count; sample++) {
      for (Pick pick : picks) {
        microvolts[out++] =
            (raw[sample * inputs + pick.input()] - pick.zero()) * pick.microvoltsPerUnit();
      }
    }
  }
}
