package org.ictus.internal.device.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextDecoderTest {
  private final Packets packets = new Packets();

  @Test
  void readsLinesAsBoardsPrintThem() {
    feed(new TextDecoder(true), "booting v2\r\n1,-2.5\r\n# note\n 3 , 4e1,\n\n.5\t+6\rnan,ovf\n7,");

    assertThat(Arrays.copyOf(packets.values(), 2 * packets.span()))
        .containsExactly(1, -2.5, 3, 40, 0.5, 6, Double.NaN, Double.NaN);
  }

  @Test
  void discardsAFirstLineThatItMayHaveJoinedHalfWay() {
    feed(new TextDecoder(false), "23\n124\n125\n126\n");

    assertThat(Wire.firstValues(packets)).containsExactly(124, 125, 126);
  }

  @Test
  void aGarbledLineIsALostSample() {
    var decoder = new TextDecoder(true);

    feed(decoder, "1,1\n2,2\n3,3\n4\n5,x\n6,6\n");

    assertThat(Wire.firstValues(packets)).containsExactly(1, 2, 3, 6);
    assertThat(packets.missingBefore(3)).isEqualTo(2);
    assertThat(decoder.skippedBytes()).isEqualTo(4);
  }

  @Test
  void survivesRandomBytesAndAnEndlessLine() {
    var decoder = new TextDecoder(true);
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);

    decoder.decode(noise, noise.length, packets);
    feed(decoder, "9".repeat(100_000) + "\n1,1\n2,2\n3,3\n");

    assertThat(Wire.firstValues(packets)).containsExactly(1, 2, 3);
  }

  private void feed(TextDecoder decoder, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    decoder.decode(bytes, bytes.length, packets);
  }
}
