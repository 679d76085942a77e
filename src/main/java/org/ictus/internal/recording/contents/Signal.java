package org.ictus.internal.recording.contents;

import org.ictus.internal.eeg.ChannelLabel;

/**
 * One signal of a file, EEG or not.
 *
 * @param unit as the file gives it; empty if it gives none
 * @param rateHz 0 if the signal is irregular
 * @param lowRail the lowest value that the file can hold, in {@code unit}; infinite if unknown
 * @param group signals of one group share their sample times, and can be read together
 * @param role what the file itself says about the signal, apart from its label
 */
public record Signal(
    String label,
    String unit,
    double rateHz,
    long samples,
    double lowRail,
    double highRail,
    int group,
    Role role) {
  /** What a file says of a signal. */
  public enum Role {
    /** The label decides whether it is EEG. */
    BY_LABEL,
    /** EEG, whatever its label: Ictus recorded it as that. */
    EEG,
    /** Not EEG, whatever its label. */
    AUXILIARY,
    /** Its range is zero, so it holds nothing. */
    EMPTY
  }

  public Signal relabelled(String newLabel) {
    // A user who names an electrode knows better than the file whether it is EEG.
    boolean overruled =
        role == Role.EEG || (role == Role.AUXILIARY && ChannelLabel.parse(newLabel).onScalp());
    Role newRole = overruled ? Role.BY_LABEL : role;
    return new Signal(newLabel, unit, rateHz, samples, lowRail, highRail, group, newRole);
  }

  public Signal inUnit(String newUnit) {
    return new Signal(label, newUnit, rateHz, samples, lowRail, highRail, group, role);
  }

  public Signal atRate(double newRateHz) {
    return new Signal(label, unit, newRateHz, samples, lowRail, highRail, group, role);
  }
}
