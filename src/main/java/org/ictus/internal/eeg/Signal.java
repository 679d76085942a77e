package org.ictus.internal.eeg;

/**
 * One signal of a file or a live sender, EEG or not.
 *
 * @param unit as the source gives it; empty if it gives none
 * @param rateHz 0 if the signal is irregular
 * @param samples 0 if the signal is live
 * @param lowRail the lowest value that the source can give, in {@code unit}; infinite if unknown
 * @param group signals of one group share their sample times, and can be read together
 * @param role what the source itself says about the signal, apart from its label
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
  /** What a source says of a signal. */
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

  /** A signal with no known rails, in a source whose signals all share their sample times. */
  public static Signal of(String label, String unit, double rateHz, long samples, Role role) {
    return new Signal(
        label, unit, rateHz, samples, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, role);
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
