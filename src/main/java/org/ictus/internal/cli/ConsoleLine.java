package org.ictus.internal.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventText;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Latency;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.eeg.Mode;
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

  static List<ConsoleLine> of(Event event) {
    News news = event.news();
    if (news instanceof News.MonitorStarted e) {
      return plain("started", event.mode().id() + ", with the " + e.model() + " model");
    } else if (news instanceof News.Heartbeat
        || news instanceof News.MonitorStopped
        || news instanceof News.PossibleEnded) {
      return List.of();
    } else if (news instanceof News.StreamStarted e) {
      return stream(e);
    } else if (news instanceof News.StateChanged e) {
      return List.of(state(e));
    } else if (news instanceof News.SeizureStarted e) {
      return one(Tone.SEIZURE, "SEIZURE", seizure(e, event.mode()));
    } else if (news instanceof News.SeizureProlonged e) {
      return one(
          Tone.SEIZURE,
          "PROLONGED",
          "%s s so far; %s%% of the last hour"
              .formatted(Numbers.fixed(e.durationS(), 0), Numbers.fixed(100 * e.burden(), 0)));
    } else if (news instanceof News.SeizureEnded e) {
      return List.of(ended(e));
    } else if (news instanceof News.SeizurePossible e) {
      return plain(
          "possible",
          (event.mode() == Mode.LIVE ? "seizure" : "seizure at " + clock(e.raisedS()))
              + EventText.where(e.side(), e.region(), e.frequencyHz())
              + " (silent, for review)");
    } else if (news instanceof News.OfPattern) {
      return plain("pattern", EventText.withoutBed(event));
    } else if (news instanceof News.TechnicalStarted e) {
      return one(
          e.cause() == Cause.UNATTENDED ? Tone.SEIZURE : Tone.TECHNICAL,
          "TECHNICAL",
          e.cause().id() + ": " + e.message());
    } else if (news instanceof News.TechnicalEnded e) {
      return plain("cleared", e.cause() == Cause.STOPPED ? e.message() : e.cause().id());
    } else if (news instanceof News.Unacknowledged e) {
      return e.cause() == null
          ? one(Tone.SEIZURE, "REMINDER", "an alarm is still not acknowledged")
          : one(
              Tone.TECHNICAL,
              "REMINDER",
              "still blind (" + e.cause().id() + "), and not acknowledged");
    } else if (news instanceof News.LabelCaught e) {
      return plain(
          "caught",
          "the label at %s, with a delay of %s s"
              .formatted(clock(e.onsetS()), Numbers.fixed(e.delayS(), 1)));
    } else if (news instanceof News.LabelMissed e) {
      return one(
          Tone.TECHNICAL,
          "MISSED",
          "the label at %s, %s s long"
              .formatted(clock(e.onsetS()), Numbers.fixed(e.durationS(), 0)));
    }
    return news instanceof News.Summary e ? summary(e) : plain("note", EventText.withoutBed(event));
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
    Tone tone =
        Set.of(BedState.MONITORING, BedState.EMPTY).containsAll(counts.keySet())
            ? Tone.GOOD
            : Tone.TECHNICAL;
    return seizing > 0
        ? new ConsoleLine(Tone.SEIZURE, seizing + " IN SEIZURE", text)
        : new ConsoleLine(tone, "ward", text);
  }

  private static List<ConsoleLine> stream(News.StreamStarted e) {
    int channels = e.channels().size();
    String layout =
        channels
            + (channels == 1 ? " channel at " : " channels at ")
            + Numbers.plain(e.rateHz())
            + " Hz";
    String from = e.startS() > 0 ? ", from " + clock(e.startS()) : "";
    var lines = new ArrayList<>(plain("source", e.source() + ": " + layout + from));
    e.notes().forEach(note -> lines.addAll(plain("note", note)));
    return lines;
  }

  private static ConsoleLine state(News.StateChanged e) {
    BedState state = e.state();
    return ofState(
        state,
        switch (state) {
          case STARTING -> e.reason().isEmpty() ? "filling the first window" : e.reason();
          case EMPTY -> "nobody is in this bed";
          case MONITORING -> "every channel is usable";
          case DEGRADED -> "watching without " + e.reason();
          case BLIND -> "nothing is being detected: " + e.reason();
          case STANDBY ->
              "nothing is being detected, for "
                  + Numbers.fixed(Objects.requireNonNull(e.standbyLeftS()), 0)
                  + " s";
        });
  }

  private static ConsoleLine ofState(BedState state, String text) {
    return switch (state) {
      case STARTING, EMPTY -> new ConsoleLine(Tone.PLAIN, state.id(), text);
      case MONITORING -> new ConsoleLine(Tone.GOOD, state.id(), text);
      case DEGRADED, BLIND, STANDBY -> new ConsoleLine(Tone.TECHNICAL, state.name(), text);
    };
  }

  private static ConsoleLine ended(News.SeizureEnded e) {
    String length = Numbers.fixed(e.durationS(), 1) + " s";
    String blind =
        e.blindS() > 0
            ? ", besides " + Numbers.fixed(e.blindS(), 1) + " s that could not be seen"
            : "";
    if (!e.interrupted()) {
      return new ConsoleLine(Tone.PLAIN, "ended", "the alarm lasted " + length + blind);
    }
    String seen = Double.isNaN(e.durationS()) ? "" : " after " + length + blind;
    return new ConsoleLine(
        Tone.TECHNICAL,
        "interrupted",
        "the seizure alarm was interrupted" + seen + "; its end is unknown");
  }

  /** A live bed goes by the time of day, and a replay by its place in the recording. */
  private static String seizure(News.SeizureStarted e, Mode mode) {
    String when =
        mode == Mode.LIVE && e.onsetAt() != null
            ? "since about " + LocalTimes.ofDay(Instant.parse(e.onsetAt()))
            : "at " + clock(e.raisedS()) + ", onset about " + clock(e.onsetS());
    List<String> channels = e.channels();
    String named = channels.stream().limit(NAMED_CHANNELS).collect(Collectors.joining(", "));
    Double accuracy = e.seizureTypeAccuracy();
    String trust =
        accuracy == null
            ? "whose accuracy is not known"
            : "that was right " + Numbers.fixed(100 * accuracy, 0) + "% of the time";
    String type =
        e.seizureType() != null
            ? "; type " + e.seizureType() + ", guessed by a model " + trust
            : "";
    return "%s%s%s%s (score %s%s)"
        .formatted(
            when,
            named.isEmpty() ? "" : ", on " + named,
            channels.size() > NAMED_CHANNELS ? " and more" : "",
            EventText.where(e.side(), e.region(), e.frequencyHz()),
            Numbers.fixed(e.score(), 2),
            type);
  }

  private static List<ConsoleLine> summary(News.Summary e) {
    String counts =
        "alarms %s, signal %s, windows %s, samples %s, lost %s"
            .formatted(e.seizures(), clock(e.signalS()), e.windows(), e.samples(), e.samplesLost());
    var lines = new ArrayList<ConsoleLine>();
    if (e.blindWindows() == e.windows()) {
      lines.addAll(
          one(
              Tone.TECHNICAL,
              "BLIND",
              "no window could be scored, so this run says nothing of the EEG"));
    } else if (e.blindWindows() > 0) {
      lines.addAll(
          one(Tone.TECHNICAL, "BLIND", e.blindWindows() + " of the windows could not be scored"));
    }
    if (!Double.isNaN(e.latencyMs().max())) {
      counts += "; latency " + latency(e.latencyMs());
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

  private static List<ConsoleLine> plain(String tag, String text) {
    return one(Tone.PLAIN, tag, text);
  }

  private static List<ConsoleLine> one(Tone tone, String tag, String text) {
    return List.of(new ConsoleLine(tone, tag, text));
  }
}
