package org.ictus.internal.device.serial;

import org.ictus.internal.device.Protocol;

/** Sizes, from the clock, the losses that a packet counter cannot show. */
final class UnseenLoss {
  /** Half-second bursts from a USB adapter fall short by up to half a lap, and lose nothing. */
  private static final double LAP_ROUNDING = 0.4;

  private static final double TEXT_TOLERANCE_SECONDS = 1;

  private UnseenLoss() {}

  /** Packets lost in a pause, beyond the {@code accounted} that arrived or are known missing. */
  static long packets(Protocol protocol, double rateHz, double pauseSeconds, int accounted) {
    double shortfall = pauseSeconds * protocol.packetRateHz(rateHz) - accounted;
    if (protocol == Protocol.TEXT) {
      return shortfall > TEXT_TOLERANCE_SECONDS * rateHz ? Math.round(shortfall) : 0;
    }
    return PacketFormat.LAP * Math.max(0, (long) (shortfall / PacketFormat.LAP + LAP_ROUNDING));
  }
}
