package org.ictus.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedStatus;

/** What the console says of an event or a status: a tag to catch the eye, then the detail. */
record ConsoleLine(Tone tone, String tag, String text) {
  enum Tone {
    SEIZURE,
    TECHNICAL,
    GOOD,
    PLAIN
  }

  private static final int NAMED_CHANNELS = 6;

  static List<ConsoleLine> of(Event e) {
    return switch (e.type()) {
      case MONITOR_STARTED ->
          plain("started", e.mode().id() + ", with the " + e.text("model") + " model");
      case MONITOR_HEARTBEAT, MONITOR_STOPPED -> List.of();
      case STREAM_STARTED -> stream(e);
      case STATE_CHANGED -> List.of(state(e));
      case SEIZURE_STARTED -> one(Tone.SEIZURE, "SEIZURE", seizure(e));
      case SEIZURE_PROLONGED ->
          one(
              Tone.SEIZURE,
              "PROLONGED",
              "%s s so far; %s%% of the last hour"
                  .formatted(
                      number(e, "duration_s", 0), Numbers.fixed(100 * value(e, "burden"), 0)));
      case SEIZURE_ENDED ->
          plain(
              "ended",
              "the alarm lasted "
                  + number(e, "duration_s", 1)
                  + " s"
                  + (Boolean.TRUE.equals(e.fields().get("interrupted"))
                      ? ", and was still on when watching stopped"
                      : ""));
      case TECHNICAL_STARTED ->
          one(Tone.TECHNICAL, "TECHNICAL", e.text("cause") + ": " + e.text("message"));
      case TECHNICAL_ENDED -> plain("cleared", e.text("cause"));
      case ALARM_UNACKNOWLEDGED ->
          one(Tone.SEIZURE, "REMINDER", "an alarm is still not acknowledged");
      case LABEL_CAUGHT ->
          plain(
              "caught",
              "the label at "
                  + clock(value(e, "onset_s"))
                  + ", with a delay of "
                  + number(e, "delay_s", 1)
                  + " s");
      case LABEL_MISSED ->
          one(
              Tone.TECHNICAL,
              "MISSED",
              "the label at "
                  + clock(value(e, "onset_s"))
                  + ", "
                  + number(e, "duration_s", 0)
                  + " s long");
      case SUMMARY -> summary(e);
      default -> plain("note", EventText.of(e));
    };
  }

  static ConsoleLine status(BedStatus status) {
    String score =
        Double.isNaN(status.score())
            ? "no score"
            : "score "
                + Numbers.fixed(status.score(), 2)
                + " against "
                + Numbers.fixed(status.threshold(), 2);
    String text = clock(status.signalSeconds()) + "  " + score + "  alarms " + status.seizures();
    return status.seizureAlarmId() != null
        ? new ConsoleLine(Tone.SEIZURE, "SEIZURE", text + "  " + status.state().id())
        : ofState(status.state(), text);
  }

  static ConsoleLine census(List<Bed> beds) {
    List<BedStatus> all = beds.stream().map(Bed::status).toList();
    long seizing = all.stream().filter(bed -> bed.seizureAlarmId() != null).count();
    Map<BedState, Long> counts =
        all.stream()
            .collect(Collectors.groupingBy(BedStatus::state, TreeMap::new, Collectors.counting()));
    String text =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().id())
            .collect(Collectors.joining(", "));
    Tone tone = counts.keySet().equals(Set.of(BedState.MONITORING)) ? Tone.GOOD : Tone.TECHNICAL;
    return seizing > 0
        ? new ConsoleLine(Tone.SEIZURE, seizing + " IN SEIZURE", text)
        : new ConsoleLine(tone, "ward", text);
  }

  private static List<ConsoleLine> stream(Event e) {
    int channels = e.texts("channels").size();
    String layout =
        channels
            + (channels == 1 ? " channel at " : " channels at ")
            + Numbers.plain(value(e, "rate_hz"))
            + " Hz";
    String from = value(e, "start_s") > 0 ? ", from " + clock(value(e, "start_s")) : "";
    var lines = new ArrayList<>(plain("source", e.text("source") + ": " + layout + from));
    e.texts("notes").forEach(note -> lines.addAll(plain("note", note)));
    return lines;
  }

  private static ConsoleLine state(Event e) {
    BedState state = BedState.valueOf(e.text("state").toUpperCase(Locale.ROOT));
    return ofState(
        state,
        switch (state) {
          case STARTING -> "filling the first window";
          case MONITORING -> "every channel is usable";
          case DEGRADED -> "watching without " + e.text("reason");
          case BLIND -> "nothing is being detected: " + e.text("reason");
          case STANDBY -> "nothing is being detected, for " + number(e, "standby_left_s", 0) + " s";
        });
  }

  private static ConsoleLine ofState(BedState state, String text) {
    return switch (state) {
      case STARTING -> new ConsoleLine(Tone.PLAIN, state.id(), text);
      case MONITORING -> new ConsoleLine(Tone.GOOD, state.id(), text);
      case DEGRADED, BLIND, STANDBY -> new ConsoleLine(Tone.TECHNICAL, state.name(), text);
    };
  }

  private static String seizure(Event e) {
    List<String> channels = e.texts("channels");
    String named = channels.stream().limit(NAMED_CHANNELS).collect(Collectors.joining(", "));
    String type =
        e.fields().containsKey("seizure_type") ? "; likely type " + e.text("seizure_type") : "";
    return "at %s, onset about %s, on %s%s (score %s%s)"
        .formatted(
            clock(value(e, "raised_s")),
            clock(value(e, "onset_s")),
            named,
            channels.size() > NAMED_CHANNELS ? " and more" : "",
            number(e, "score", 2),
            type);
  }

  private static List<ConsoleLine> summary(Event e) {
    String counts =
        "alarms %s, signal %s, windows %s, samples %s, lost %s"
            .formatted(
                number(e, "seizures", 0),
                clock(value(e, "signal_s")),
                number(e, "windows", 0),
                number(e, "samples", 0),
                number(e, "samples_lost", 0));
    var lines = new ArrayList<ConsoleLine>();
    if (value(e, "blind_windows") == value(e, "windows")) {
      lines.addAll(
          one(
              Tone.TECHNICAL,
              "BLIND",
              "no window could be scored, so this run says nothing of the EEG"));
    } else if (value(e, "blind_windows") > 0) {
      lines.addAll(
          one(
              Tone.TECHNICAL,
              "BLIND",
              number(e, "blind_windows", 0) + " of the windows could not be scored"));
    }
    if (e.fields().get("latency_ms") instanceof Latency ms && !Double.isNaN(ms.max())) {
      counts += "; latency " + latency(ms);
    }
    lines.addAll(plain("summary", counts));
    return lines;
  }

  static String latency(Latency ms) {
    return "p50 %s, p99 %s, max %s ms"
        .formatted(
            Numbers.fixed(ms.p50(), 2), Numbers.fixed(ms.p99(), 2), Numbers.fixed(ms.max(), 2));
  }

  /** Signal time as [h:]mm:ss.t. */
  private static String clock(double seconds) {
    long tenths = Math.round(seconds * 10);
    String hours = tenths >= 36_000 ? tenths / 36_000 + ":" : "";
    return hours
        + String.format(
            Locale.ROOT, "%02d:%02d.%d", tenths / 600 % 60, tenths / 10 % 60, tenths % 10);
  }

  private static double value(Event e, String key) {
    return Objects.requireNonNullElse(e.number(key), Double.NaN);
  }

  private static String number(Event e, String key, int decimals) {
    return Numbers.fixed(value(e, key), decimals);
  }

  private static List<ConsoleLine> plain(String tag, String text) {
    return one(Tone.PLAIN, tag, text);
  }

  private static List<ConsoleLine> one(Tone tone, String tag, String text) {
    return List.of(new ConsoleLine(tone, tag, text));
  }
}
