package org.ictus.internal.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.internal.device.serial.Wire.cyton;
import static org.ictus.internal.device.serial.Wire.cytons;
import static org.ictus.internal.device.serial.Wire.firstValues;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.internal.device.Protocol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PacketDecoderTest {
  private final Packets packets = new Packets();
  private final PacketDecoder decoder = new PacketDecoder(PacketFormat.CYTON);

  @Test
  void readsSignedBigEndianCytonValuesWhateverTheyLookLike() {
    feed(
        "A0 07 000001 FFFFFF 7FFFFF 800000 123456 A0A0A0 C0C0C0 000100 0010 FFF0 2000 C0"
            + cyton(8, 0));

    assertThat(Arrays.copyOf(packets.values(), 8))
        .containsExactly(1, -1, 8_388_607, -8_388_608, 1_193_046, -6_250_336, -4_144_960, 256);
    assertThat(decoder.skippedBytes()).isZero();
  }

  @Test
  void readsP2Words() {
    byte[] bytes = Wire.hex("A5 5A 02 FF 0000 03FF 0200 0001 0100 02A5 0F" + Wire.p2s(256, 257));

    new PacketDecoder(PacketFormat.OPENEEG_P2).decode(bytes, bytes.length, packets);

    assertThat(Arrays.copyOf(packets.values(), 6)).containsExactly(0, 1023, 512, 1, 256, 677);
    assertThat(packets.span()).isEqualTo(2);
  }

  @Test
  void takesEveryStopByte() {
    IntStream.range(0, 16).forEach(n -> feed(cyton(n, n).substring(0, 64) + "C%X".formatted(n)));

    assertThat(packets.count()).isEqualTo(16);
  }

  @Test
  void slidesPastNoiseAndCountsIt() {
    feed("A0 A0 01" + cytons(0, 2) + "A0 FF C0 00 A0" + cytons(2, 4));

    assertThat(firstValues(packets)).containsExactly(0, 1, 2, 3);
    assertThat(decoder.skippedBytes()).isEqualTo(8);
  }

  @Test
  void dropsAPacketCutShortEvenIfAStopByteFallsWhereItsOwnWould() {
    // 30 bytes remain of packet 2, so its 33rd is the first data byte of packet 3.
    feed(cytons(0, 2) + cyton(2, 2).substring(0, 60) + cyton(3, 0xC00000) + cytons(4, 6));

    assertThat(firstValues(packets)).containsExactly(0, 1, -0x400000, 4, 5);
    assertThat(packets.missingBefore(2)).isEqualTo(1);
    assertThat(decoder.skippedBytes()).isEqualTo(30);
  }

  @Test
  void keepsAPacketWhoseDataLookLikeTheNextOnesStart() {
    feed(cytons(0, 2) + cyton(2, 0x00A003) + cytons(3, 4));

    assertThat(firstValues(packets)).containsExactly(0, 1, 0xA003, 3);
  }

  @Test
  void countsLossAcrossTheCountersWrap() {
    feed(cytons(250, 254) + cytons(259, 262));

    assertThat(packets.missingBefore(4)).isEqualTo(5);
  }

  @Test
  void aDamagedOrRepeatedCounterIsNotALostLap() {
    feed(cytons(10, 13) + cyton(9, 13) + cytons(14, 16) + cytons(15, 18));

    assertThat(firstValues(packets)).containsExactly(10, 11, 12, 14, 15, 16, 17);
    assertThat(packets.span()).isEqualTo(8);
  }

  @ParameterizedTest
  @EnumSource(PacketFormat.class)
  void findsNothingInRandomBytesAndRecoversAfterThemHoweverTheyAreSplit(PacketFormat format) {
    for (int seed = 0; seed < 200; seed++) {
      var random = new Random(seed);
      var stream = new ByteArrayOutputStream();
      for (int from = 0; from < 100; from += 10) {
        byte[] noise = new byte[random.nextInt(500)];
        random.nextBytes(noise);
        stream.writeBytes(noise);
        stream.writeBytes(
            Wire.hex(
                format == PacketFormat.CYTON
                    ? cytons(from, from + 10)
                    : Wire.p2s(from, from + 10)));
      }
      var fresh = new PacketDecoder(format);
      packets.clear();
      byte[] bytes = stream.toByteArray();
      for (int at = 0, size; at < bytes.length; at += size) {
        size = Math.min(1 + random.nextInt(80), bytes.length - at);
        fresh.decode(Arrays.copyOfRange(bytes, at, at + size), size, packets);
      }

      assertThat(firstValues(packets))
          .as("seed %s", seed)
          .isEqualTo(IntStream.range(0, 100).boxed().toList());
      assertThat(fresh.skippedBytes()).isEqualTo(bytes.length - 100 * format.length());
    }
  }

  @Test
  void joinsDaisyPairsAndCountsAnUnpairedPacketAsALostSample() throws InterruptedException {
    feed(cytons(0, 7) + cytons(8, 10) + cytons(11, 14));
    var seen = new ArrayList<String>();

    new SampleAssembler(/* daisy= */ true, 8)
        .add(
            packets,
            0,
            (values, count, gap) -> {
              seen.add("gap " + gap);
              IntStream.range(0, count)
                  .forEach(i -> seen.add((int) values[16 * i] + "+" + (int) values[16 * i + 8]));
            });

    assertThat(seen).containsExactly("gap 0", "3+2", "3+4", "gap 1", "9+8", "gap 1", "13+12");
  }

  @ParameterizedTest
  @CsvSource({"3, 0.001", "10, 0.005", "20, 0.04"})
  void aSignalThatBothDaisyBoardsShareCancels(double hz, double mostLeft)
      throws InterruptedException {
    double size = 1e6;
    for (int packet = 0; packet < 250; packet++) {
      feed(Wire.cyton(packet, (int) Math.round(size * Math.sin(2 * Math.PI * hz * packet / 250))));
    }
    var leaks = new ArrayList<Double>();

    new SampleAssembler(/* daisy= */ true, 8)
        .add(
            packets,
            0,
            (values, count, gap) ->
                IntStream.range(10, count)
                    .forEach(i -> leaks.add(Math.abs(values[16 * i] - values[16 * i + 8]) / size)));

    assertThat(leaks).hasSizeGreaterThan(100).allMatch(leak -> leak < mostLeft);
  }

  @ParameterizedTest
  @CsvSource({
    "CYTON, 250, 0.5, 1, 0", // the first packet of a half-second burst
    "CYTON, 250, 3.0, 750, 0", // a backlog, all there
    "CYTON, 250, 1.03, 1, 256",
    "CYTON, 250, 2.55, 125, 512",
    "CYTON_DAISY, 125, 1.03, 2, 256",
    "TEXT, 100, 0.9, 1, 0",
    "TEXT, 100, 2.0, 20, 180",
  })
  void theClockFindsWhatTheCounterCannot(
      Protocol protocol, double rateHz, double pause, int accounted, long lost) {
    assertThat(UnseenLoss.packets(protocol, rateHz, pause, accounted)).isEqualTo(lost);
  }

  private void feed(String hex) {
    byte[] bytes = Wire.hex(hex);
    decoder.decode(bytes, bytes.length, packets);
  }
}
