package org.ictus.internal.testing;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ictus.internal.common.Numbers;

/**
 * Writes EDF and BDF files for tests, record by record, so that a day of signal needs no memory. By
 * default: plain EDF, one-second records, microvolts from -3276.8 to 3276.7.
 */
public final class EdfBuilder {
  /** The 19 electrodes of the 10-20 system, by their old names. */
  public static final List<String> TEN_TWENTY =
      List.of("Fp1 F3 C3 P3 O1 F7 T3 T5 Fz Cz Pz Fp2 F4 C4 P4 O2 F8 T4 T6".split(" ", -1));

  private static final int ANNOTATION_SAMPLES = 120;

  private record Trace(
      String label,
      String unit,
      double rateHz,
      double physicalMin,
      double physicalMax,
      DoubleUnaryOperator valueAt) {}

  private final List<Trace> traces = new ArrayList<>();
  private final List<String> annotations = new ArrayList<>();
  private final TreeMap<Integer, Double> pauses = new TreeMap<>();
  private final int seconds;
  private boolean bdf;
  private int recordSeconds = 1;
  private String patient = "X X X X";
  private String startTime = "10.00.00";
  private Charset charset = StandardCharsets.ISO_8859_1;

  public EdfBuilder(int seconds) {
    this.seconds = seconds;
  }

  /** A 10 Hz sine of 30 µV, whose phase depends on the channel, over {@link #background}. */
  public static DoubleUnaryOperator alpha(int channel) {
    return time -> 30 * Math.sin(2 * Math.PI * 10 * time + channel) + background(channel, time);
  }

  /**
   * About 4 µV that never repeats and is each channel's own: without it a wave is a test signal.
   */
  public static double background(int channel, double time) {
    double knots = 30 * time;
    long before = (long) Math.floor(knots);
    double share = knots - before;
    return (1 - share) * knot(channel, before) + share * knot(channel, before + 1);
  }

  private static double knot(int channel, long number) {
    return new SplittableRandom(1009 * number + channel).nextDouble(-9, 9);
  }

  /** Adds a signal in microvolts, as a function of the seconds recorded so far. */
  public EdfBuilder signal(String label, double rateHz, DoubleUnaryOperator microvoltsAt) {
    return signal(label, "uV", rateHz, -3276.8, 3276.7, microvoltsAt);
  }

  public EdfBuilder signal(String label, double rateHz, double[] microvolts) {
    return signal(label, rateHz, time -> microvolts[(int) Math.round(time * rateHz)]);
  }

  public EdfBuilder signal(
      String label,
      String unit,
      double rateHz,
      double physicalMin,
      double physicalMax,
      DoubleUnaryOperator valueAt) {
    traces.add(new Trace(label, unit, rateHz, physicalMin, physicalMax, valueAt));
    return this;
  }

  /** Adds one {@link #alpha} signal a label. */
  public EdfBuilder signals(double rateHz, List<String> labels) {
    labels.forEach(label -> signal(label, rateHz, alpha(traces.size())));
    return this;
  }

  /** Makes the file EDF+. A duration of NaN is left out. At most one annotation a record fits. */
  public EdfBuilder annotation(double onsetSeconds, double durationSeconds, String text) {
    String duration =
        Double.isNaN(durationSeconds) ? "" : "\u0015" + Numbers.plain(durationSeconds);
    annotations.add("+" + Numbers.plain(onsetSeconds) + duration + "\u0014" + text + "\u0014\0");
    return this;
  }

  /** Makes the file EDF+D, with a gap before this record. */
  public EdfBuilder pause(int beforeRecord, double gapSeconds) {
    pauses.put(beforeRecord, gapSeconds);
    return this;
  }

  public EdfBuilder bdf() {
    bdf = true;
    return this;
  }

  public EdfBuilder recordSeconds(int length) {
    recordSeconds = length;
    return this;
  }

  public EdfBuilder patient(String field) {
    patient = field;
    return this;
  }

  /** As {@code hh.mm.ss}. */
  public EdfBuilder startTime(String field) {
    startTime = field;
    return this;
  }

  public EdfBuilder headerCharset(Charset headerCharset) {
    charset = headerCharset;
    return this;
  }

  /** Writes the file, and any folder that it needs. */
  public Path write(Path file) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
        writeHeader(out);
        for (int record = 0; record < seconds / recordSeconds; record++) {
          writeRecord(out, record);
        }
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeHeader(OutputStream out) throws IOException {
    String family = bdf ? "BDF" : "EDF";
    var all = new ArrayList<>(traces);
    if (isPlus()) {
      all.add(
          new Trace(
              family + " Annotations",
              "",
              (double) ANNOTATION_SAMPLES / recordSeconds,
              -1,
              1,
              time -> 0));
    }
    out.write((bdf ? "\u00ffBIOSEMI" : "0       ").getBytes(StandardCharsets.ISO_8859_1));
    field(out, 80, patient);
    field(out, 80, "Startdate 02-MAR-2021 X X synthetic");
    field(out, 16, "02.03.21" + startTime);
    field(out, 8, 256 * (all.size() + 1));
    field(out, 44, isPlus() ? family + (pauses.isEmpty() ? "+C" : "+D") : "");
    field(out, 8, seconds / recordSeconds);
    field(out, 8, recordSeconds);
    field(out, 4, all.size());
    fields(out, all, 16, Trace::label);
    fields(out, all, 80, trace -> "");
    fields(out, all, 8, Trace::unit);
    fields(out, all, 8, trace -> Numbers.plain(trace.physicalMin));
    fields(out, all, 8, trace -> Numbers.plain(trace.physicalMax));
    fields(out, all, 8, trace -> -digitalMax() - 1);
    fields(out, all, 8, trace -> digitalMax());
    fields(out, all, 80, trace -> "");
    fields(out, all, 8, this::samplesPerRecord);
    fields(out, all, 32, trace -> "");
  }

  private void writeRecord(OutputStream out, int record) throws IOException {
    int width = bdf ? 3 : 2;
    for (Trace trace : traces) {
      int count = samplesPerRecord(trace);
      byte[] bytes = new byte[count * width];
      for (int i = 0; i < count; i++) {
        double value = trace.valueAt.applyAsDouble(((double) record * count + i) / trace.rateHz);
        double share =
            Math.max(
                0,
                Math.min(1, (value - trace.physicalMin) / (trace.physicalMax - trace.physicalMin)));
        long digital = Math.round(share * (2.0 * digitalMax() + 1)) - digitalMax() - 1;
        for (int part = 0; part < width; part++) {
          bytes[i * width + part] = (byte) (digital >> (8 * part));
        }
      }
      out.write(bytes);
    }
    if (isPlus()) {
      double paused =
          pauses.headMap(record, true).values().stream().mapToDouble(Double::doubleValue).sum();
      String lists =
          "+"
              + Numbers.plain(record * recordSeconds + paused)
              + "\u0014\u0014\0"
              + (record < annotations.size() ? annotations.get(record) : "");
      out.write(Arrays.copyOf(lists.getBytes(StandardCharsets.UTF_8), ANNOTATION_SAMPLES * width));
    }
  }

  private boolean isPlus() {
    return !annotations.isEmpty() || !pauses.isEmpty();
  }

  private int digitalMax() {
    return bdf ? 8_388_607 : 32_767;
  }

  private int samplesPerRecord(Trace trace) {
    return (int) Math.round(trace.rateHz * recordSeconds);
  }

  private void fields(OutputStream out, List<Trace> all, int width, Function<Trace, Object> value)
      throws IOException {
    for (Trace trace : all) {
      field(out, width, value.apply(trace));
    }
  }

  private void field(OutputStream out, int width, Object value) throws IOException {
    out.write((value + " ".repeat(width)).getBytes(charset), 0, width);
  }
}
