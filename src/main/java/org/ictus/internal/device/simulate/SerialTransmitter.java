package org.ictus.internal.device.simulate;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.serial.PacketFormat;
import org.ictus.internal.device.serial.SerialLine;

/** A board on a serial port. By itself it is one that takes no commands: P2, or text. */
class SerialTransmitter implements Transmitter {
  private static final long LINGER_MILLIS = 300;

  final SerialLine line;
  final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final Profile profile;

  SerialTransmitter(SerialLine line, Profile profile) {
    this.line = line;
    this.profile = profile;
    if (profile.serialProtocol() == Protocol.TEXT) {
      // A reader discards a first line that it may have joined half-way.
      print("# Ictus simulator");
    }
  }

  @Override
  public boolean hasListener() throws Outage {
    return true;
  }

  @Override
  public void accept(long number, double[] microvolts) {
    Protocol protocol = profile.serialProtocol();
    double[] counts = Arrays.copyOf(microvolts, Math.max(microvolts.length, protocol.channels()));
    Arrays.setAll(counts, i -> counts[i] / profile.scale() + profile.zeroCount());
    if (protocol == Protocol.TEXT) {
      print(Arrays.stream(counts).mapToObj(Numbers::plain).collect(Collectors.joining(",")));
    } else {
      pending.writeBytes(PacketFormat.OPENEEG_P2.encode(number, counts, 0));
    }
  }

  private void print(String text) {
    pending.writeBytes((text + "\r\n").getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  public void flush() throws Outage {
    line.write(pending.toByteArray());
    pending.reset();
  }

  @Override
  public void finish() throws InterruptedException {
    Thread.sleep(LINGER_MILLIS);
  }

  @Override
  public void close() {
    line.close();
  }
}
