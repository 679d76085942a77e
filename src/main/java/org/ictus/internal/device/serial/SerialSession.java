package org.ictus.internal.device.serial;

import java.util.function.IntFunction;
import org.ictus.internal.device.Protocol;
import org.ictus.internal.device.live.Feed;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.live.Sender;
import org.ictus.internal.device.live.SenderChannels;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one open port until the board is lost. */
final class SerialSession {
  private static final Logger LOG = LoggerFactory.getLogger(SerialSession.class);
  private static final double EXPLAIN_AFTER_SECONDS = 1;

  /** A board that has lost power needs starting again, and a text board may have changed. */
  private static final double REOPEN_AFTER_SECONDS = 4;

  /** How long a backlog gets to drain before a pause is taken for a loss. */
  private static final long SETTLE_NANOS = 200_000_000L;

  /** Fewer may be the remains of a last packet. */
  private static final int STRAY_BYTES = 100;

  private final SerialLine line;
  private final Protocol protocol;
  private final double rateHz;
  private final IntFunction<SenderChannels> channels;
  private final Feed feed;
  private final byte[] bytes = new byte[1 << 14];
  private final Packets packets = new Packets();
  private final SampleAssembler.Runs publisher = this::publish;
  private @Nullable SampleAssembler assembler;
  private long arrivalNanos = System.nanoTime();
  private long skippedAtLastPacket;
  private boolean published;

  SerialSession(
      SerialLine line,
      Protocol protocol,
      double rateHz,
      IntFunction<SenderChannels> channels,
      Feed feed) {
    this.line = line;
    this.protocol = protocol;
    this.rateHz = rateHz;
    this.channels = channels;
    this.feed = feed;
  }

  private static String silence(String port) {
    return "Serial port %s is open, but the board sends nothing. Check its power, battery, cable or radio range."
        .formatted(port);
  }

  void run() throws Outage, InterruptedException {
    int length = line.read(bytes);
    Decoder decoder =
        protocol == Protocol.TEXT
            ? new TextDecoder(/* atLineStart= */ length == 0)
            : new PacketDecoder(PacketFormat.of(protocol));
    try {
      for (; ; length = line.read(bytes)) {
        decoder.decode(bytes, length, packets);
        if (packets.count() > 0) {
          deliver(decoder);
        } else {
          explainSilence(decoder.skippedBytes() - skippedAtLastPacket);
        }
      }
    } finally {
      if (published && decoder.skippedBytes() > 0) {
        LOG.info(
            "Skipped {} bytes from {} that were in no packet.",
            decoder.skippedBytes(),
            line.name());
      }
    }
  }

  private void deliver(Decoder decoder) throws Outage, InterruptedException {
    if (assembler == null) {
      assembler = new SampleAssembler(protocol == Protocol.CYTON_DAISY, packets.width());
      feed.connect(new Sender("the board", line.name()), channels.apply(assembler.inputs()));
    }
    if (unseenPackets() > 0) {
      for (long start = System.nanoTime(); System.nanoTime() - start < SETTLE_NANOS; ) {
        decoder.decode(bytes, line.read(bytes), packets);
      }
    }
    long unseen = unseenPackets();
    arrivalNanos = System.nanoTime();
    feed.firstSampleAged((packets.span() - 1) / protocol.packetRateHz(rateHz));
    assembler.add(packets, unseen, publisher);
    feed.timed(arrivalNanos / 1e9, unseen > 0);
    packets.clear();
    skippedAtLastPacket = decoder.skippedBytes();
  }

  private long unseenPackets() {
    return published ? UnseenLoss.packets(protocol, rateHz, pauseSeconds(), packets.span()) : 0;
  }

  private void publish(double[] counts, int count, long gapSamples) throws InterruptedException {
    long gap = published ? gapSamples : feed.outageSamples(count, arrivalNanos);
    published = true;
    feed.publish(counts, 0, count, gap, arrivalNanos);
  }

  private void explainSilence(long skippedBytes) throws Outage {
    if (pauseSeconds() < EXPLAIN_AFTER_SECONDS) {
      return;
    }
    String explanation =
        skippedBytes < STRAY_BYTES
            ? silence(line.name())
            : "Serial port %s sends bytes that do not fit the %s protocol. Check the profile and its baud rate."
                .formatted(line.name(), protocol.id());
    if (pauseSeconds() > REOPEN_AFTER_SECONDS && (published || protocol.isCyton())) {
      throw new Outage(explanation);
    }
    feed.trouble(explanation);
  }

  private double pauseSeconds() {
    return (System.nanoTime() - arrivalNanos) / 1e9;
  }
}
