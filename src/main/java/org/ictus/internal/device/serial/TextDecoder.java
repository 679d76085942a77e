package org.ictus.internal.device.serial;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ictus.internal.eeg.StreamLayout;

/**
 * Decodes lines of numbers, one sample a line. Three lines in a row that agree fix the number of
 * channels; from then on a line that differs is a lost sample.
 */
final class TextDecoder implements Decoder {
  private static final int AGREEING_LINES = 3;
  private static final int MAX_LINE_BYTES = 16 * StreamLayout.MAX_CHANNELS;
  private static final Pattern SEPARATOR = Pattern.compile("\\s*,\\s*|\\s+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d+)([eE][-+]?\\d+)?");

  /** What C's printf and Arduino's print write for a value that is no number. */
  private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf|infinity|ovf)");

  private static final double[] GARBLED = {};

  private final StringBuilder line = new StringBuilder();
  private final List<double[]> opening = new ArrayList<>();
  private boolean atLineStart;
  private int width;
  private int missing;
  private long skippedBytes;

  /** A board that was already talking when the port opened may be in the middle of a number. */
  TextDecoder(boolean atLineStart) {
    this.atLineStart = atLineStart;
  }

  @Override
  public void decode(byte[] bytes, int length, Packets out) {
    for (int i = 0; i < length; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        endLine(out);
      } else if (atLineStart && line.length() < MAX_LINE_BYTES) {
        line.append((char) (bytes[i] & 0xFF));
      } else if (atLineStart) {
        skippedBytes++;
      }
    }
  }

  @Override
  public long skippedBytes() {
    return skippedBytes;
  }

  private void endLine(Packets out) {
    String text = line.toString().strip();
    boolean overlong = line.length() == MAX_LINE_BYTES;
    line.setLength(0);
    atLineStart = true;
    if (text.isEmpty() || text.startsWith("#")) {
      return;
    }
    double[] values = overlong ? GARBLED : parse(text);
    if (values.length == 0 || (width > 0 && values.length != width)) {
      skippedBytes += text.length();
      missing += width > 0 ? 1 : 0;
      opening.clear();
    } else if (width > 0) {
      out.add(0, missing, values);
      missing = 0;
    } else {
      learnWidth(values, out);
    }
  }

  private void learnWidth(double[] values, Packets out) {
    if (!opening.isEmpty() && opening.get(0).length != values.length) {
      opening.clear();
    }
    opening.add(values);
    if (opening.size() == AGREEING_LINES) {
      width = values.length;
      opening.forEach(sample -> out.add(0, 0, sample));
      opening.clear();
    }
  }

  private static double[] parse(String text) {
    String[] fields = SEPARATOR.split(text, 0); // A trailing comma is common, and harmless.
    double[] values = new double[fields.length];
    for (int i = 0; i < fields.length; i++) {
      if (NUMBER.matcher(fields[i]).matches()) {
        values[i] = Double.parseDouble(fields[i]);
      } else if (NOT_A_NUMBER.matcher(fields[i]).matches()) {
        values[i] = Double.NaN;
      } else {
        return GARBLED;
      }
    }
    return values;
  }
}
