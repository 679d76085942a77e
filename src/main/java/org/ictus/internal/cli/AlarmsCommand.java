package org.ictus.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.Journal;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Csv;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.ReviewExport;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Review;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ictus alarms}. */
@Command(
    name = "alarms",
    description = "List the journal, or export the reviewed EEG for 'train --adapt'.",
    footer = {
      "",
      "Examples:",
      "  ictus alarms --since 12h",
      "  ictus alarms --csv > alarms.csv",
      "  ictus alarms --state ward-7 --bed bed-2 --export reviewed"
    })
final class AlarmsCommand implements Callable<Integer> {

  @Spec CommandSpec spec;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "The monitor's state folder. Default: the one that live sources use.")
  @Nullable Path state;

  @Option(names = "--bed", paramLabel = "NAME", description = "Only this bed.")
  @Nullable String bed;

  @Option(
      names = "--stay",
      paramLabel = "ID",
      description = "Only this stay; 'ictus stays' lists them.")
  @Nullable String stay;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      converter = Moment.Converter.class,
      description = "Only from then on: " + Moment.HELP + ".")
  @Nullable Moment since;

  @Option(
      names = "--until",
      paramLabel = "WHEN",
      converter = Moment.Converter.class,
      description = "Only up to then.")
  @Nullable Moment until;

  @Option(
      names = "--possible",
      description = "Also list the possible seizures, which rang nothing.")
  boolean possible;

  @Option(names = "--events", description = "List every event and its deliveries, not just alarms.")
  boolean events;

  @Option(
      names = "--audit",
      description = "List only the events that say what a person did, and who.")
  boolean audit;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV that is safe to open in a spreadsheet.")
  boolean csv;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write each bed's present patient's reviewed EEG and labels to a new folder.")
  @Nullable Path export;

  @Option(
      names = "--earlier-patients",
      description = "With --export, also the earlier patients that are still kept.")
  boolean earlierPatients;

  private long rows;
  private Instant from = Instant.MIN;
  private Instant to = Instant.MAX;

  @Override
  public Integer call() {
    events |= audit;
    if ((json && csv) || (export == null ? earlierPatients : csv || events)) {
      throw new BadInputException(
          "Give --json or --csv, not both. --export takes neither --csv nor --events, and --earlier-patients needs it.");
    }
    readTimes();
    Path folder = state == null ? StateFolder.ofUser() : state;
    boolean unused = state == null && !Files.exists(folder.resolve(Database.FILE_NAME));
    if (unused && export == null) {
      list(action -> {});
      return 0;
    }
    try (Journal journal = Journal.read(folder)) {
      new Shelf(folder).requireKnown(Announcer.WARD.equals(bed) ? null : bed, audit ? null : stay);
      if (export != null) {
        export(folder, export);
      } else if (events) {
        list(
            action ->
                journal.events(
                    (event, deliveries) -> {
                      if (isWanted(event.timestamp(), event.timestamp())
                          && (!audit || event.isByPerson())) {
                        action.accept(JournalRows.of(event, deliveries));
                      }
                    }));
      } else {
        var stays = new StayTable(journal.database());
        list(
            action ->
                journal.alarms(
                    alarm -> {
                      JsonNode row =
                          JournalRows.of(alarm, stays.mark(alarm.stayId(), alarm.alarmId()));
                      if (isWanted(row)) {
                        action.accept(row);
                      }
                    }));
      }
    }
    return 0;
  }

  private void readTimes() {
    if (export != null && (since != null || until != null)) {
      throw new BadInputException(
          "--export writes whole stays, so it takes neither --since nor --until.");
    }
    Instant now = WallClock.SYSTEM.now();
    from = since == null ? from : since.resolve(now);
    to = until == null ? to : until.resolve(now);
    if (from.isAfter(to)) {
      throw new BadInputException(
          "--since, %s, is after --until, %s."
              .formatted(LocalTimes.inFull(from), LocalTimes.inFull(to)));
    }
  }

  private boolean isWanted(JsonNode alarm) {
    boolean silent =
        alarm.path("kind").asText().equals(Alarm.POSSIBLE)
            && !alarm.path("verdict").asText().equals(Review.SEIZURE);
    String raised = alarm.path("raised_at").asText();
    return (possible || !silent)
        && isWanted(Instant.parse(alarm.path("onset_at").asText(raised)), Instant.parse(raised));
  }

  /**
   * A replay's onset is on its file's clock, so each bound is held against whichever time is nearer
   * to it.
   */
  private boolean isWanted(Instant onset, Instant raised) {
    return !nearer(from, onset, raised).isBefore(from) && !nearer(to, onset, raised).isAfter(to);
  }

  private static Instant nearer(Instant bound, Instant one, Instant other) {
    return Collections.min(
        List.of(one, other), Comparator.comparing(at -> Duration.between(bound, at).abs()));
  }

  /**
   * Prints rows as they come, so that a journal of years needs no more memory than one of a day.
   */
  private void list(Consumer<Consumer<JsonNode>> source) {
    PrintWriter out = spec.commandLine().getOut();
    if (csv) {
      out.print(Csv.line(JournalRows.columns(events)));
    }
    out.print(json ? "[" : "");
    source.accept(
        row -> {
          if (has(row, "bed", bed) && has(row, "stay_id", stay)) {
            out.print(json ? (rows == 0 ? "" : ",\n") + row : line(row));
            rows++;
          }
        });
    out.print(json ? "]\n" : "");
    if (rows == 0 && !json && !csv) {
      String when = since != null || until != null ? " in that time." : ".";
      String hint = state == null ? " A replay keeps a journal only with --state DIR." : "";
      spec.commandLine().getErr().println("The journal has none" + when + hint);
    }
  }

  private static boolean has(JsonNode row, String field, @Nullable String wanted) {
    return wanted == null || wanted.equals(JournalRows.field(row, field).asText());
  }

  private String line(JsonNode row) {
    return csv ? JournalRows.csv(row, events) : JournalRows.line(row, events);
  }

  private void export(Path folder, Path target) {
    List<Reading> stays =
        new Shelf(folder)
            .chosen(bed, stay).stream()
                .filter(each -> earlierPatients || stay != null || each.admission().ended() == null)
                .toList();
    Map<Admission, ReviewExport.Subject> written = ReviewExport.write(stays, target);
    List<ReviewExport.Subject> subjects = List.copyOf(written.values());
    PrintWriter out = spec.commandLine().getOut();
    written
        .keySet()
        .forEach(
            each ->
                AuditTrail.add(
                    folder,
                    Event.of(
                        each,
                        WallClock.SYSTEM.now(),
                        AuditTrail.shellUser(),
                        new News.Exported("the reviewed EEG to " + target.toAbsolutePath()))));
    if (subjects.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              "Nothing was written: no reviewed EEG is kept. Review alarms on the bedside page first.");
    }
    if (json) {
      out.println(Json.line(Map.of("subjects", subjects)));
      return;
    }
    for (ReviewExport.Subject subject : subjects) {
      out.println(
          SafeText.terminal(
              "%s: recordings %s, seizures %s, false alarms %s, %s min of EEG"
                  .formatted(
                      target.resolve(subject.subject()),
                      subject.recordings(),
                      subject.seizures(),
                      subject.falseAlarms(),
                      Numbers.fixed(subject.durationS() / 60, 1))));
    }
  }
}
