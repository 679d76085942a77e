package org.ictus.internal.device.simulate;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.serial.HalfSampleDelay;
import org.ictus.internal.device.serial.PacketFormat;
import org.ictus.internal.device.serial.SerialLine;

/** A Cyton's firmware, as far as Ictus and the OpenBCI SDK's basic commands go. */
final class CytonTransmitter extends SerialTransmitter {
  private static final String CHANNEL_CODES = "12345678QWERTYUI";
  private static final String OFF_CODES = "12345678qwertyui";
  private static final String ON_CODES = "!@#$%^&*QWERTYUI";
  private static final Pattern SETTINGS =
      Pattern.compile("x([1-8QWERTYUI])([01])([0-6])[0-7][01]{3}X");
  private static final int SETTINGS_LENGTH = 9;
  private static final int WIDTH = PacketFormat.CYTON.width();

  private final boolean daisyFitted;
  private final double microvoltsPerCountAtUnitGain;
  private final int[] gains = new int[2 * WIDTH];
  private final boolean[] off = new boolean[2 * WIDTH];
  private final StringBuilder settings = new StringBuilder();
  private final byte[] commands = new byte[256];
  private final HalfSampleDelay daisyLead = new HalfSampleDelay(WIDTH);
  private boolean daisyOn;
  private boolean streaming;
  private boolean justStarted;
  private long firstNumber;

  CytonTransmitter(SerialLine line, Profile profile) {
    super(line, profile);
    daisyFitted = profile.serialProtocol() == Protocol.CYTON_DAISY;
    microvoltsPerCountAtUnitGain = profile.scale() * profile.gain();
    reset();
  }

  @Override
  public boolean hasListener() throws Outage {
    flush();
    return streaming;
  }

  @Override
  public void accept(long number, double[] microvolts) {
    if (!streaming) {
      return;
    }
    double[] counts = new double[2 * WIDTH];
    for (int i = 0; i < microvolts.length; i++) {
      counts[i] = off[i] ? 0 : microvolts[i] * gains[i] / microvoltsPerCountAtUnitGain;
    }
    // A real Daisy is sampled half a sample before its Cyton.
    daisyLead.apply(counts, WIDTH);
    if (justStarted) {
      justStarted = false;
      firstNumber = number;
      if (daisyOn) { // The real first packet is invalid too.
        sendPair(0, new double[2 * WIDTH]);
      }
    }
    long sample = number - firstNumber;
    if (daisyFitted) {
      sendPair(daisyOn ? sample + 1 : sample, counts);
    } else {
      pending.writeBytes(PacketFormat.CYTON.encode(sample, counts, 0));
    }
  }

  /** With its Daisy turned off, the board sends its own channels in both packets. */
  private void sendPair(long pair, double[] counts) {
    pending.writeBytes(PacketFormat.CYTON.encode(2 * pair, counts, daisyOn ? WIDTH : 0));
    pending.writeBytes(PacketFormat.CYTON.encode(2 * pair + 1, counts, 0));
  }

  @Override
  public void flush() throws Outage {
    int count = line.poll(commands);
    for (int i = 0; i < count; i++) {
      obey((char) commands[i]);
    }
    super.flush();
  }

  private void obey(char command) {
    if (command == 'x' || !settings.isEmpty()) {
      if (settings.append(command).length() == SETTINGS_LENGTH) {
        applySettings(SETTINGS.matcher(settings.toString()));
        settings.setLength(0);
      }
      return;
    }
    switch (command) {
      case 'b' -> {
        justStarted |= !streaming;
        streaming = true;
      }
      case 's' -> streaming = false;
      case 'v' -> {
        reset();
        reply(
            "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\n"
                + (daisyFitted ? "On Daisy ADS1299 Device ID: 0x3E\n" : "")
                + "LIS3DH Device ID: 0x33\nFirmware: v3.1.2\n");
      }
      case 'd' -> {
        restoreChannels();
        reply("updating channel settings to default");
      }
      case 'c' -> {
        if (daisyOn) {
          reply("daisy removed");
        }
        daisyOn = false;
      }
      case 'C' -> {
        reply(daisyOn ? "16" : daisyFitted ? "daisy attached16" : "no daisy to attach!8");
        daisyOn = daisyFitted;
      }
      default -> {
        if (OFF_CODES.indexOf(command) >= 0) {
          off[OFF_CODES.indexOf(command)] = true;
        } else if (ON_CODES.indexOf(command) >= 0) {
          off[ON_CODES.indexOf(command)] = false;
        }
      }
    }
  }

  private void applySettings(Matcher form) {
    if (!form.matches()) {
      reply("Failure: Err: too few chars");
      return;
    }
    int channel = CHANNEL_CODES.indexOf(form.group(1));
    off[channel] = form.group(2).equals("1");
    gains[channel] = Profile.CYTON_GAINS.get(Integer.parseInt(form.group(3)));
    reply("Success: Channel set for " + (channel + 1));
  }

  private void reset() {
    streaming = false;
    daisyOn = daisyFitted;
    restoreChannels();
  }

  private void restoreChannels() {
    Arrays.fill(gains, Profile.DEFAULT_CYTON_GAIN);
    Arrays.fill(off, false);
  }

  /** A streaming board sends nothing but packets. */
  private void reply(String text) {
    if (!streaming) {
      pending.writeBytes((text + "$$$").getBytes(StandardCharsets.US_ASCII));
    }
  }
}
