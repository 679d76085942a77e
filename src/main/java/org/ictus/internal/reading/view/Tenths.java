package org.ictus.internal.reading.view;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;

/**
 * Writes rows of microvolts to one decimal, with null for NaN. A page has tens of thousands, and
 * the general way to write a double would take most of the time that it needs.
 */
final class Tenths extends JsonSerializer<double[][]> {
  @Override
  public void serialize(double[][] rows, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    out.writeStartArray();
    var text = new StringBuilder();
    for (double[] row : rows) {
      text.setLength(0);
      text.append('[');
      for (int i = 0; i < row.length; i++) {
        append(i == 0 ? text : text.append(','), row[i]);
      }
      out.writeRawValue(text.append(']').toString());
    }
    out.writeEndArray();
  }

  private static void append(StringBuilder text, double value) {
    if (Double.isFinite(value)) {
      long tenths = Math.round(10 * Math.abs(value));
      (value < 0 && tenths > 0 ? text.append('-') : text)
          .append(tenths / 10)
          .append('.')
          .append((char) ('0' + tenths % 10));
    } else {
      text.append("null");
    }
  }
}
