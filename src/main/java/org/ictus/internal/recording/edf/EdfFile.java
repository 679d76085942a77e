package org.ictus.internal.recording.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.contents.Breaks;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.recording.io.FileWindow;

/** Opens EDF, EDF+, BDF and BDF+ files. */
public final class EdfFile {
  private static final Pattern VERSION =
      Pattern.compile("\\xFFBIOSEMI|(?=.{8})[ \\x00]*0[ \\x00]*");

  private EdfFile() {}

  /** Whether a file that begins with these bytes is EDF or BDF. */
  public static boolean recognises(byte[] head) {
    return head.length >= 8
        && VERSION.matcher(new String(head, 0, 8, StandardCharsets.ISO_8859_1)).matches();
  }

  public static Contents read(Path file, InputOverrides overrides) {
    Charset encoding = overrides.encodingOr(StandardCharsets.UTF_8);
    try (var in = new FileWindow(file)) {
      EdfHeader header = new EdfHeaderParser(file, in, encoding).parse();
      EdfTimeline timeline = EdfTimeline.read(file, header, in, encoding);
      List<EdfSignal> data =
          header.signals().stream().filter(signal -> !signal.holdsAnnotations()).toList();
      LocalDateTime start = header.start();
      double offsetSeconds = timeline.startOffsetSeconds();
      List<EdfTimeline.Run> runs = timeline.runs();
      return new Contents(
          header.format(),
          start == null ? null : start.plus(Math.round(offsetSeconds * 1e6), ChronoUnit.MICROS),
          offsetSeconds,
          timeline.durationSeconds(),
          data.stream().map(signal -> describe(header, signal)).toList(),
          timeline.annotations(),
          List.of(),
          Breaks.of(timeline.gaps(), BiosemiStatus.splices(file, header, in)),
          Stream.concat(header.notes().stream(), timeline.notes().stream()).toList(),
          (indices, firstSample) ->
              new EdfReader(
                  file,
                  header,
                  runs,
                  Arrays.stream(indices).mapToObj(data::get).toList(),
                  firstSample));
    }
  }

  private static Signal describe(EdfHeader header, EdfSignal signal) {
    return new Signal(
        signal.label(),
        signal.unit(),
        rateHz(header, signal),
        signal.samplesPerRecord() * header.records(),
        Math.min(signal.physicalMin(), signal.physicalMax()),
        Math.max(signal.physicalMin(), signal.physicalMax()),
        /* group= */ signal.samplesPerRecord(),
        !signal.hasRange()
            ? Signal.Role.EMPTY
            : header.recordedByIctus() ? Signal.Role.EEG : Signal.Role.BY_LABEL);
  }

  private static double rateHz(EdfHeader header, EdfSignal signal) {
    if (header.recordedByIctus()
        && signal.samplesPerRecord() == header.signals().get(0).samplesPerRecord()) {
      return header.ownRateHz();
    }
    // In decimal, as the header is: 1024 samples in 5.12 s are exactly 200 Hz.
    return BigDecimal.valueOf(signal.samplesPerRecord())
        .divide(BigDecimal.valueOf(header.recordSeconds()), MathContext.DECIMAL128)
        .doubleValue();
  }
}
