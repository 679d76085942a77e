package org.ictus.internal.device.serial;

import java.util.Collections;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.device.live.Feed;
import org.ictus.internal.device.live.LiveSource;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.live.SenderChannels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.StreamLayout;

/** A board on a serial port. */
public final class SerialSource extends LiveSource {
  private final String port;
  private final Profile profile;
  private final InputOverrides overrides;
  private final double rateHz;

  public SerialSource(String port, Profile profile, InputOverrides overrides) {
    Double stated = overrides.rateHz() != null ? overrides.rateHz() : profile.rateHz();
    if (stated == null) {
      throw new BadInputException(
          "Lines of text do not say how fast they are sampled. Give --rate HZ, or rate_hz in the profile.");
    }
    if (overrides.unit() != null && profile.serialProtocol() != Protocol.TEXT) {
      throw new BadInputException(
          "This board sends counts, so --unit does not apply. Set its gain or scale in a copy of the profile.");
    }
    this.port = port;
    this.profile = profile;
    this.overrides = overrides;
    rateHz = stated;
    // Mistakes in the flags are refused now, not when the board first speaks.
    int inputs = profile.serialProtocol().channels();
    channels(inputs > 0 ? inputs : StreamLayout.MAX_CHANNELS);
  }

  @Override
  public String description() {
    return "serial:" + port;
  }

  @Override
  protected void receive(Feed feed) throws Outage, InterruptedException {
    Protocol protocol = profile.serialProtocol();
    try (SerialLine line = SerialLine.open(port, profile.serialBaud())) {
      try {
        if (protocol.isCyton()) {
          feed.suspect(CytonControl.unanswered(port));
          CytonControl.start(line, profile);
        }
        new SerialSession(line, protocol, rateHz, this::channels, feed).run();
      } finally {
        if (protocol.isCyton()) {
          CytonControl.stop(line);
        }
      }
    }
  }

  private SenderChannels channels(int inputs) {
    List<SenderChannels.Input> unnamed =
        Collections.nCopies(inputs, SenderChannels.Input.UNDESCRIBED);
    return SenderChannels.choose(description(), rateHz, unnamed, profile, overrides);
  }
}
