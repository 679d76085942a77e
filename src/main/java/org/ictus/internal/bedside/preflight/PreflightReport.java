package org.ictus.internal.bedside.preflight;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/**
 * What a preflight check found. Numbers that could not be measured are NaN.
 *
 * @param sound whether nothing needs mending; warnings may remain
 */
public record PreflightReport(
    String source,
    boolean sound,
    double rateHz,
    double measuredRateHz,
    long samples,
    long samplesLost,
    List<ChannelQuality> channels,
    List<Finding> findings) {

  /** How much a finding matters. */
  public enum Status {
    OK,
    WARNING,
    PROBLEM;

    /** The name in JSON. */
    @JsonValue
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One thing checked; unless it is fine, the message says what to mend. */
  public record Finding(String subject, Status status, String message) {}

  /**
   * One channel.
   *
   * @param quality {@code usable}, or the fault that the monitor would most often find
   * @param amplitudeMicrovolts the typical RMS in the EEG band
   * @param mainsMicrovolts the typical RMS at the mains frequency
   */
  public record ChannelQuality(
      String label,
      String quality,
      double usableShare,
      double amplitudeMicrovolts,
      double mainsMicrovolts) {}
}
