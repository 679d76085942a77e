package org.ictus.internal.eeg;

import java.util.Locale;
import java.util.regex.Pattern;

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
  private static final Pattern ECG_LABEL = Pattern.compile("(?i)E[CK]G");

  /** What a source says of a signal. */
  public enum Role {
    /** The label decides whether it is EEG. */
    BY_LABEL,
    /** Someone has named it as EEG, so it is taken even from a spare input. */
    ASKED_FOR,
    /** EEG, whatever its label: Ictus recorded it as that. */
    EEG,
    /** Not EEG, whatever its label. */
    AUXILIARY,
    /** ECG, whatever its label. */
    ECG,
    /** Its range is zero or it has no samples, so it holds nothing. */
    EMPTY,
    /** The data set marks it as bad. */
    BAD,
    /** It belongs to a second EEG stream, which may be another person's. */
    OTHER_STREAM;

    private static final Pattern NOT_EEG =
        Pattern.compile(
            "[VH]?EOG|EMG|MISC|TRIG(GER)?|STIM|RESP|GSR|TEMP|PPG|AUDIO|EYEGAZE|PUPIL|PD|SYSCLOCK|ADC|DAC|REF|OTHER|BIO|AUX|FID|MEG.*|ACC.*|GYRO");

    /** The role for a channel type as BIDS and EEGLAB write it. */
    public static Role ofType(String type) {
      String word = type.strip().toUpperCase(Locale.ROOT);
      if (word.equals("ECG") || word.equals("EKG")) {
        return ECG;
      }
      return NOT_EEG.matcher(word).matches() || ChannelLabel.isImpedance(word)
          ? AUXILIARY
          : BY_LABEL;
    }

    public boolean isAuxiliary() {
      return this == AUXILIARY || this == ECG;
    }
  }

  /** A signal with no known rails, in a source whose signals all share their sample times. */
  public static Signal of(String label, String unit, double rateHz, long samples, Role role) {
    return new Signal(
        label, unit, rateHz, samples, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, role);
  }

  /** Under the label that the user gave it. */
  public Signal relabelled(String newLabel) {
    // A user who names an electrode knows better than the file whether it is EEG.
    boolean overruled =
        role == Role.EEG
            || role == Role.BY_LABEL
            || (role != Role.EMPTY && ChannelLabel.parse(newLabel).onScalp());
    return new Signal(
        newLabel,
        unit,
        rateHz,
        samples,
        lowRail,
        highRail,
        group,
        overruled ? Role.ASKED_FOR : role);
  }

  public Signal inRole(Role newRole) {
    return new Signal(label, unit, rateHz, samples, lowRail, highRail, group, newRole);
  }

  /** Whether it is an ECG that can be drawn beside the EEG. */
  public boolean isEcg() {
    return (role == Role.ECG || ECG_LABEL.matcher(label).find())
        && role != Role.EMPTY
        && rateHz >= EegChannels.MIN_RATE_HZ
        && rateHz <= StreamLayout.MAX_RATE_HZ
        && VoltageUnit.microvoltsPer(unit).isPresent();
  }

  public Signal inUnit(String newUnit) {
    return new Signal(label, newUnit, rateHz, samples, lowRail, highRail, group, role);
  }

  public Signal atRate(double newRateHz) {
    return new Signal(label, unit, newRateHz, samples, lowRail, highRail, group, role);
  }
}
