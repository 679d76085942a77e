package org.ictus.internal.device;

import java.util.Locale;

/** How a board talks on a serial port. */
public enum Protocol {
  CYTON(115_200, 8, 250),
  CYTON_DAISY(115_200, 16, 125),
  OPENEEG_P2(57_600, 6, 256),
  /** Lines of comma-separated numbers; the board decides on channels and rate. */
  TEXT(115_200, 0, Double.NaN);

  private final int baud;
  private final int channels;
  private final double rateHz;

  Protocol(int baud, int channels, double rateHz) {
    this.baud = baud;
    this.channels = channels;
    this.rateHz = rateHz;
  }

  /** The name in a profile. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public int baud() {
    return baud;
  }

  /** Zero if the protocol does not fix it. */
  public int channels() {
    return channels;
  }

  /** NaN if the protocol does not fix it. */
  public double rateHz() {
    return rateHz;
  }

  /** A Daisy sends each sample as two packets. */
  public double packetRateHz(double sampleRateHz) {
    return this == CYTON_DAISY ? 2 * sampleRateHz : sampleRateHz;
  }

  public boolean isCyton() {
    return this == CYTON || this == CYTON_DAISY;
  }
}
