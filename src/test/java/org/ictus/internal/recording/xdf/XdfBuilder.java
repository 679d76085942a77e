package org.ictus.internal.recording.xdf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Writes XDF files for tests, chunk by chunk. */
public final class XdfBuilder {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  public XdfBuilder() {
    file.writeBytes("XDF:".getBytes(StandardCharsets.UTF_8));
    chunk(1, buffer().put("<info><version>1.0</version></info>".getBytes(StandardCharsets.UTF_8)));
  }

  /** Each channel is given as {@code label/unit/type}, and perhaps {@code /scale}. */
  public XdfBuilder stream(
      int id, String name, String type, double rateHz, String format, String... channels) {
    String described =
        Arrays.stream(channels)
            .map(
                channel ->
                    "<channel><label>%s</label><unit>%s</unit><type>%s</type><scaling_factor>%s</scaling_factor></channel>"
                        .formatted((Object[]) (channel + "/").split("/", -1)))
            .collect(Collectors.joining());
    String xml =
        ("<?xml version=\"1.0\"?><info><name>%s</name><type>%s</type><channel_count>%d</channel_count><nominal_srate>%s"
                + "</nominal_srate><channel_format>%s</channel_format><desc><channels>%s</channels></desc></info>")
            .formatted(name, type, channels.length, rateHz, format, described);
    return chunk(2, buffer().putInt(id).put(xml.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Adds samples of which only the first has a time stamp; {@code row} puts one sample's values.
   */
  public XdfBuilder samples(
      int id, double firstStamp, int count, BiConsumer<ByteBuffer, Integer> row) {
    ByteBuffer body = buffer().putInt(id).put((byte) 4).putInt(count);
    for (int i = 0; i < count; i++) {
      row.accept(i == 0 ? body.put((byte) 8).putDouble(firstStamp) : body.put((byte) 0), i);
    }
    return chunk(3, body);
  }

  public XdfBuilder marker(int id, double stamp, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return samples(
        id, stamp, 1, (body, i) -> body.put((byte) 1).put((byte) bytes.length).put(bytes));
  }

  public XdfBuilder clockOffset(int id, double senderSeconds, double offsetSeconds) {
    return chunk(4, buffer().putInt(id).putDouble(senderSeconds).putDouble(offsetSeconds));
  }

  public byte[] bytes() {
    return file.toByteArray();
  }

  private XdfBuilder chunk(int tag, ByteBuffer body) {
    file.write(
        buffer().put((byte) 4).putInt(body.position() + 2).putShort((short) tag).array(), 0, 7);
    file.write(body.array(), body.arrayOffset(), body.position());
    return this;
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  }

  public XdfBuilder boundary() {
    return chunk(5, buffer().put(HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4")));
  }
}
