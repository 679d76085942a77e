package org.ictus.internal.eeg;

import java.util.List;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;

/**
 * The rate and EEG channels of a stream of microvolts. Other signals are already left out.
 *
 * @param declared what the source says of itself, apart from its labels
 */
public record StreamLayout(double rateHz, List<Channel> channels, Set<Oddity> declared) {
  public static final int MAX_CHANNELS = 512;
  public static final double MAX_RATE_HZ = 20_000;

  public StreamLayout {
    if (!(rateHz > 0 && rateHz <= MAX_RATE_HZ)) {
      throw new BadInputException(
          "A sampling rate of %s Hz is unusable: it must be above 0 and at most %s Hz."
              .formatted(Numbers.plain(rateHz), Numbers.plain(MAX_RATE_HZ)));
    }
    if (channels.isEmpty() || channels.size() > MAX_CHANNELS) {
      throw new BadInputException(
          "Ictus takes 1 to " + MAX_CHANNELS + " EEG channels, not " + channels.size() + ".");
    }
    channels = List.copyOf(channels);
    declared = Set.copyOf(declared);
  }

  public StreamLayout(double rateHz, List<Channel> channels) {
    this(rateHz, channels, Set.of());
  }

  public StreamLayout declaring(Set<Oddity> oddities) {
    return new StreamLayout(rateHz, channels, oddities);
  }

  /** What is declared and what the labels show, in order. */
  public Set<Oddity> oddities() {
    Set<Oddity> all = Oddity.shownBy(labels());
    all.addAll(declared);
    return all;
  }

  /** A layout whose rails are not known. */
  public static StreamLayout of(double rateHz, List<String> labels) {
    return new StreamLayout(rateHz, labels.stream().map(Channel::of).toList());
  }

  public int channelCount() {
    return channels.size();
  }

  public List<String> labels() {
    return channels.stream().map(Channel::label).toList();
  }
}
