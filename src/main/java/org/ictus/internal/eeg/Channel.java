package org.ictus.internal.eeg;

/**
 * One EEG channel of a stream.
 *
 * @param label as the file, stream or profile names it
 * @param lowRailMicrovolts the lowest value the amplifier can give; infinite if unknown
 * @param highRailMicrovolts the highest value the amplifier can give; infinite if unknown
 */
public record Channel(String label, double lowRailMicrovolts, double highRailMicrovolts) {
  /** A channel whose rails are not known. */
  public static Channel of(String label) {
    return new Channel(label, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
