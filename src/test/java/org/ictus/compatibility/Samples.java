package org.ictus.compatibility;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A plain recording, read without Ictus, so that the guards do not lean on what they guard. */
@SuppressWarnings("ArrayRecordComponent")
record Samples(double rateHz, List<String> labels, double[] microvolts) {
  private static final double BONN_RATE_HZ = 173.61;

  int count() {
    return microvolts.length / labels.size();
  }

  /** Reads a Bonn text file, or an EDF or BDF in µV whose annotations, if any, come last. */
  static Samples read(Path file) throws IOException {
    if (file.toString().endsWith(".txt")) {
      double[] values =
          Files.readAllLines(file).stream().mapToDouble(Double::parseDouble).toArray();
      return new Samples(BONN_RATE_HZ, List.of("EEG"), values);
    }
    byte[] bytes = Files.readAllBytes(file);
    IntToDoubleFunction number = at -> Double.parseDouble(text(bytes, at, 8));
    int signals = Integer.parseInt(text(bytes, 252, 4));
    List<String> labels =
        IntStream.range(0, signals)
            .mapToObj(s -> text(bytes, 256 + 16 * s, 16))
            .filter(label -> !label.endsWith("Annotations"))
            .toList();
    int width = bytes[0] == '0' ? 2 : 3;
    int records = (int) number.applyAsDouble(236);
    int perRecord = (int) number.applyAsDouble(256 + 216 * signals);
    int start = 256 * (signals + 1);
    int recordBytes = (bytes.length - start) / records;
    var values = new double[records * perRecord * labels.size()];
    for (int c = 0; c < labels.size(); c++) {
      int field = 256 + 104 * signals + 8 * c;
      double low = number.applyAsDouble(field);
      double high = number.applyAsDouble(field + 8 * signals);
      double digitalLow = number.applyAsDouble(field + 16 * signals);
      double digitalHigh = number.applyAsDouble(field + 24 * signals);
      for (int i = 0; i < records * perRecord; i++) {
        int at = start + i / perRecord * recordBytes + (c * perRecord + i % perRecord) * width;
        int digital = bytes[at + width - 1];
        for (int b = width - 2; b >= 0; b--) {
          digital = (digital << 8) | (bytes[at + b] & 0xff);
        }
        values[i * labels.size() + c] =
            low + (digital - digitalLow) * (high - low) / (digitalHigh - digitalLow);
      }
    }
    return new Samples(perRecord / number.applyAsDouble(244), labels, values);
  }

  private static String text(byte[] bytes, int at, int length) {
    return new String(bytes, at, length, StandardCharsets.ISO_8859_1).strip();
  }
}
