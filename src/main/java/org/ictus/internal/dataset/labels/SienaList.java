package org.ictus.internal.dataset.labels;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.recording.contents.Limits;
import org.ictus.internal.recording.io.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Siena {@code Seizures-list-PNxx.txt}. The lists were typed by hand: what has one reading
 * is corrected and reported, and what has two is refused by line.
 */
final class SienaList {
  private static final int DAY_SECONDS = 86_400;
  private static final Pattern FIELD =
      Pattern.compile(
          "(?i)\\s*(file\\s*name|(?:registration|seizure)?\\s*(?:start|end)\\s*time)\\s*:(.*)");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<!\\d)([01]?\\d|2[0-3])([.:])([0-5]\\d)([.:])([0-5]\\d)(?!\\d)(\\([A-Za-z]*\\))?;?");

  private record Field(String key, String value, String place) {}

  private final List<String> notes = new ArrayList<>();

  private SienaList() {}

  /**
   * The labels of one recording; null if the list does not name it.
   *
   * @param headerStart the recording's own start time, which a machine wrote and so is preferred
   * @param siblings the names of the files in its folder, in lower case
   */
  static @Nullable LabelFile read(
      Path list,
      @Nullable Charset encoding,
      String recordingName,
      @Nullable LocalTime headerStart,
      Set<String> siblings) {
    var reader = new SienaList();
    List<Field> fields =
        reader.fieldsOf(list, encoding, recordingName.toLowerCase(Locale.ROOT), siblings);
    return fields.isEmpty() ? null : reader.labels(list, fields, headerStart);
  }

  private List<Field> fieldsOf(
      Path list, @Nullable Charset encoding, String recordingName, Set<String> siblings) {
    var fields = new ArrayList<Field>();
    boolean ours = false;
    try (TextLines lines = TextLines.open(list, encoding)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher field = FIELD.matcher(line);
        if (!field.matches()) {
          if (ours && CLOCK.matcher(line).find()) {
            throw lines.fault(
                TextLines.quote(line) + " gives a time, but not what of. Correct the list.");
          }
          continue;
        }
        String key = withoutSpaces(field.group(1)).toLowerCase(Locale.ROOT).replace("seizure", "");
        if (key.equals("filename")) {
          ours = names(field.group(2), recordingName, siblings, lines.place());
        }
        if (ours) {
          fields.add(new Field(key, field.group(2), lines.place()));
          Limits.checkEvents(list, fields.size(), "labels");
        }
      }
    }
    return fields;
  }

  /** Mends PNO6 for PN06, and PN01.edf or PN11-.edf for a patient's only file. */
  private boolean names(String written, String recordingName, Set<String> siblings, String place) {
    String name = written.strip().toLowerCase(Locale.ROOT);
    if (name.equals(recordingName)) {
      return true;
    }
    String mended = withoutSpaces(name).replaceFirst("^pno", "pn0");
    if (mended.matches("pn\\d+-?\\.edf") && !siblings.contains(mended)) {
      String prefix = mended.replaceFirst("-?\\.edf", "-");
      List<String> candidates =
          siblings.stream().filter(s -> s.startsWith(prefix) && s.endsWith(".edf")).toList();
      mended = candidates.size() == 1 ? candidates.get(0) : mended;
    }
    if (mended.equals(recordingName)) {
      notes.add(place + ": took " + TextLines.quote(written) + " to name this recording.");
    }
    return mended.equals(recordingName);
  }

  private LabelFile labels(Path list, List<Field> fields, @Nullable LocalTime headerStart) {
    int start = start(fields, headerStart);
    var spans = new ArrayList<LabelFile.Span>();
    List<Field> times =
        fields.stream().filter(f -> f.key.equals("starttime") || f.key.equals("endtime")).toList();
    long named = fields.stream().filter(f -> f.key.equals("filename")).count();
    if (times.size() < 2 * named || times.size() % 2 != 0) {
      throw refusal(fields.get(0), "has a seizure without its start or its end time");
    }
    for (int i = 0; i < times.size(); i += 2) {
      Field first = times.get(i);
      Field second = times.get(i + 1);
      if (!first.key.equals("starttime") || !second.key.equals("endtime")) {
        throw refusal(second, "is out of turn: start and end times must alternate");
      }
      int onsetClock = clock(first);
      int onset = Math.floorMod(onsetClock - start, DAY_SECONDS);
      // Within half a day either way, so that an end before the start is seen as that.
      int seconds =
          Math.floorMod(clock(second) - onsetClock + DAY_SECONDS / 2, DAY_SECONDS)
              - DAY_SECONDS / 2;
      if (start + onset + seconds >= DAY_SECONDS) {
        notes.add(second.place + ": took this time to be after midnight.");
      }
      spans.add(new LabelFile.Span(second.place, onset, onset + seconds, "sz"));
    }
    return LabelFile.typed(list, spans, notes);
  }

  private int start(List<Field> fields, @Nullable LocalTime headerStart) {
    Field listed =
        fields.stream().filter(f -> f.key.equals("registrationstarttime")).findFirst().orElse(null);
    // Anonymisers set the start to midnight exactly; then only the list knows it.
    if (headerStart == null || (listed != null && headerStart.equals(LocalTime.MIDNIGHT))) {
      if (listed == null) {
        throw refusal(fields.get(0), "has no 'Registration start time'");
      }
      return clock(listed);
    }
    if (listed != null && clock(listed) != headerStart.toSecondOfDay()) {
      notes.add(
          "%s: the recording's own start time, %s, is used in place of %s."
              .formatted(
                  listed.place,
                  DateTimeFormatter.ISO_LOCAL_TIME.format(headerStart),
                  TextLines.quote(listed.value)));
    }
    return headerStart.toSecondOfDay();
  }

  private int clock(Field field) {
    String text = withoutSpaces(field.value);
    List<MatchResult> found = CLOCK.matcher(text).results().toList();
    List<MatchResult> electric =
        found.stream()
            .filter(time -> time.group().toUpperCase(Locale.ROOT).contains("ELECTRIC"))
            .toList();
    if (!CLOCK.matcher(text).replaceAll("").isEmpty()
        || (found.size() != 1 && electric.size() != 1)) {
      throw refusal(field, "is not one clear time of day, such as 19.58.36");
    }
    MatchResult time = found.size() == 1 ? found.get(0) : electric.get(0);
    if (!time.group().equals(field.value.strip()) || !time.group(2).equals(time.group(4))) {
      notes.add(
          "%s: read %s as %s:%s:%s."
              .formatted(
                  field.place,
                  TextLines.quote(field.value),
                  time.group(1),
                  time.group(3),
                  time.group(5)));
    }
    return LocalTime.of(
            Integer.parseInt(time.group(1)),
            Integer.parseInt(time.group(3)),
            Integer.parseInt(time.group(5)))
        .toSecondOfDay();
  }

  private static BadInputException refusal(Field field, String problem) {
    return new BadInputException(
        field.place + ": " + TextLines.quote(field.value) + " " + problem + ". Correct the list.");
  }

  private static String withoutSpaces(String text) {
    return text.replaceAll("\\s", "");
  }
}
