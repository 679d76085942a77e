package org.ictus.internal.cli;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.dataset.labels.LabelFinder;
import org.ictus.internal.dataset.labels.Labels;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.Signal;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.contents.Contents;
import org.ictus.internal.report.Table;
import org.ictus.internal.signal.Derivation;
import org.ictus.internal.signal.Montage;
import org.jspecify.annotations.Nullable;

/**
 * What {@code info} says of a signal file; the components are its JSON.
 *
 * @param seizures null if the file has no labels, or they were refused
 * @param eegRefused why no command can analyse the file; null if they can
 */
record InfoOfRecording(
    String file,
    String format,
    @Nullable String start,
    double durationS,
    List<Span> gaps,
    List<ChannelInfo> channels,
    List<Note> annotations,
    @Nullable List<Seizure> seizures,
    List<Span> unknownTime,
    @Nullable String labelFile,
    @Nullable String labelsRefused,
    List<String> bipolarMontage,
    @Nullable String eegRefused,
    List<String> notes) {
  private static final int ROWS_SHOWN = 20;
  private static final int TEXT_SHOWN = 50;

  record Span(double onsetS, double durationS) {}

  record ChannelInfo(
      String label, String unit, double rateHz, long samples, double mean, boolean eeg) {}

  /** The onset is as the file writes it, counted from the header's whole second. */
  record Note(double onsetS, double durationS, String text) {}

  record Seizure(double onsetS, double durationS, String type) {}

  static InfoOfRecording of(Path given, InputOverrides overrides) {
    Path file = Recordings.headerOf(given);
    Contents contents = Recordings.describe(file, overrides);
    var notes = new ArrayList<>(contents.notes());
    Recording recording = null;
    String eegRefused = null;
    try {
      recording = Recordings.open(file, contents, overrides);
      notes = new ArrayList<>(recording.notes());
      if (!recording.isBonn()) {
        Montage.BIPOLAR.shortfall(recording.layout()).ifPresent(notes::add);
      }
    } catch (BadInputException noEeg) {
      eegRefused = noEeg.getMessage();
    }
    Labels labels = null;
    String labelsRefused = null;
    try {
      LabelFinder.Found found = new LabelFinder(overrides).find(file, contents);
      labels = found.labels();
      notes.addAll(found.notes());
    } catch (BadInputException bad) {
      labelsRefused = bad.getMessage();
    }
    LocalDateTime start = contents.start();
    return new InfoOfRecording(
        file.toString(),
        contents.format().title(),
        start == null ? null : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(start),
        tidy(contents.durationSeconds()),
        contents.gaps().stream()
            .map(gap -> new Span(tidy(gap.onsetSeconds()), tidy(gap.durationSeconds())))
            .toList(),
        channels(contents, recording),
        contents.annotations().stream()
            .map(
                a ->
                    new Note(
                        tidy(a.onsetSeconds() + contents.startOffsetSeconds()),
                        a.durationSeconds(),
                        a.text()))
            .toList(),
        labels == null
            ? null
            : labels.seizures().stream()
                .map(s -> new Seizure(s.onsetSeconds(), s.durationSeconds(), s.type()))
                .toList(),
        labels == null
            ? List.of()
            : labels.unknownTime().stream()
                .map(span -> new Span(span.onsetSeconds(), span.durationSeconds()))
                .toList(),
        labels == null ? null : labels.source().toString(),
        labelsRefused,
        recording == null
            ? List.of()
            : Montage.BIPOLAR.derive(recording.layout()).stream().map(Derivation::label).toList(),
        eegRefused,
        notes);
  }

  String text() {
    var text = new StringBuilder();
    line(text, "File", file);
    line(text, "Format", format);
    line(text, "Start", start == null ? "not given" : start.replace('T', ' '));
    line(text, "Duration", Numbers.plain(Numbers.rounded(durationS, 3)) + " s");
    line(text, "Labels", labelsInWords());
    line(
        text,
        eegRefused == null ? "Montage" : "Unusable",
        eegRefused == null ? String.join(", ", bipolarMontage) : eegRefused);
    notes.forEach(note -> line(text, "Note", note));
    table(
        text,
        new Table("Channel", "EEG", "Unit", "Rate (Hz)", "Samples", "Mean"),
        channels.stream()
            .map(
                c ->
                    List.of(
                        c.label,
                        c.eeg ? "yes" : "no",
                        c.unit,
                        Numbers.plain(c.rateHz),
                        Long.toString(c.samples),
                        number(c.mean)))
            .toList(),
        channels.size());
    List<Seizure> labelled = Objects.requireNonNullElse(seizures, List.of());
    events(
        text,
        "Seizure",
        labelled.stream().map(s -> List.of(s.type, number(s.onsetS), number(s.durationS))));
    events(
        text,
        "Unknown time",
        unknownTime.stream()
            .map(u -> List.of("unread, or not understood", number(u.onsetS), number(u.durationS))));
    events(
        text,
        "Gap",
        gaps.stream().map(g -> List.of("no signal", number(g.onsetS), number(g.durationS))));
    events(
        text,
        "Annotation",
        annotations.stream()
            .map(a -> List.of(shortened(a.text), number(a.onsetS), number(a.durationS))));
    return text.toString().stripTrailing();
  }

  private String labelsInWords() {
    if (seizures == null) {
      return labelsRefused == null ? "none, so whether it holds a seizure is not known" : "refused";
    }
    return seizures.size() + " seizure(s), by " + labelFile;
  }

  private static List<ChannelInfo> channels(Contents contents, @Nullable Recording recording) {
    double[] means = contents.means();
    var channels = new ArrayList<ChannelInfo>();
    for (int i = 0; i < means.length; i++) {
      Signal signal = contents.signals().get(i);
      boolean eeg = recording != null && recording.isEeg(i);
      channels.add(
          new ChannelInfo(
              signal.label(), signal.unit(), signal.rateHz(), signal.samples(), means[i], eeg));
    }
    return channels;
  }

  private static void line(StringBuilder text, String name, String value) {
    text.append("%-10s%s\n".formatted(name, SafeText.terminal(value)));
  }

  private static void events(StringBuilder text, String kind, Stream<List<String>> rows) {
    table(text, new Table(kind, "Onset (s)", "Duration (s)"), rows.toList(), ROWS_SHOWN);
  }

  private static void table(StringBuilder text, Table table, List<List<String>> rows, int shown) {
    if (rows.isEmpty()) {
      return;
    }
    rows.stream().limit(shown).forEach(table::row);
    text.append('\n').append(table.text().stripTrailing()).append('\n');
    if (rows.size() > shown) {
      text.append("and ").append(rows.size() - shown).append(" more; --json lists them all\n");
    }
  }

  private static String shortened(String text) {
    return text.length() > TEXT_SHOWN ? text.substring(0, TEXT_SHOWN) + "..." : text;
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "-" : Numbers.fixed(value, 2);
  }

  /** Drops the last bits that adding and subtracting times leaves behind. */
  private static double tidy(double seconds) {
    return Numbers.rounded(seconds, 9);
  }
}
