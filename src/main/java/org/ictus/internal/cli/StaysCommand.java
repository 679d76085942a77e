package org.ictus.internal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictus.internal.alarm.AuditTrail;
import org.ictus.internal.bedside.FolderCommands;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.LocalTimes;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.reading.KeptReading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.report.Table;
import org.ictus.internal.stay.Admission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus stays}. */
@Command(
    name = "stays",
    description = "List the stays in a state folder, or end or delete one.",
    footer = {
      "",
      "Examples:",
      "  ictus stays --state ward-7",
      "  ictus stays delete p3f9a1c20b7d4 --state ward-7"
    })
final class StaysCommand implements Callable<Integer> {
  private record Row(
      String stayId,
      String bed,
      @Nullable String patientId,
      @Nullable String fromAt,
      @Nullable String toAt,
      boolean ended,
      int seizures,
      long sizeBytes,
      @Nullable String keptApartFrom) {
    static Row of(KeptReading reading) {
      Admission stay = reading.admission();
      Optional<Period> span = reading.span();
      return new Row(
          stay.stayId(),
          stay.bed(),
          stay.patientId(),
          span.map(all -> all.fromAt().toString()).orElse(null),
          span.map(all -> all.toAt().toString()).orElse(null),
          stay.ended() != null,
          reading.stay().seizures().size(),
          reading.of().store().bytes(),
          stay.origin().before());
    }
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The monitor's state folder. Default: the one that live sources use.")
  @Nullable Path state;

  @Option(names = "--bed", paramLabel = "NAME", description = "Only this bed's.")
  @Nullable String bed;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() {
    var shelf = new Shelf(folder());
    shelf.requireKnown(bed, null);
    List<Row> rows = shelf.all(bed).stream().map(Row::of).toList();
    if (json) {
      spec.commandLine().getOut().println(Json.line(rows));
      return 0;
    }
    var table = new Table("Stay", "Bed", "Patient", "From", "To", "Seizures", "MB");
    rows.forEach(
        row ->
            table.row(
                row.stayId,
                SafeText.terminal(row.bed),
                SafeText.terminal(Objects.requireNonNullElse(row.patientId, "-")),
                time(row.fromAt),
                row.ended ? time(row.toAt) : "(present)",
                Integer.toString(row.seizures),
                Numbers.fixed(row.sizeBytes / 1e6, 1)));
    spec.commandLine().getOut().print(table.text());
    return 0;
  }

  @Command(
      name = "delete",
      description = "Remove an ended stay for good: its EEG, marks, models and events.")
  void delete(
      @Parameters(paramLabel = "ID", description = "As 'ictus stays' lists it.") String stayId) {
    say("Deleted", new FolderCommands(folder()).delete(stayId, AuditTrail.shellUser()));
  }

  @Command(
      name = "end",
      description = "End the stay of a bed that no longer runs. Nothing is deleted.")
  void end(
      @Parameters(paramLabel = "ID", description = "As 'ictus stays' lists it.") String stayId) {
    say("Ended", new FolderCommands(folder()).end(stayId, AuditTrail.shellUser()));
  }

  private void say(String done, Admission stay) {
    spec.commandLine()
        .getOut()
        .println(
            SafeText.terminal(
                "%s the stay %s of %s, in bed %s."
                    .formatted(done, stay.stayId(), stay.whose(), stay.bed())));
  }

  private static String time(@Nullable String at) {
    return at == null ? "-" : LocalTimes.inFull(Instant.parse(at));
  }

  private Path folder() {
    return state == null ? StateFolder.ofUser() : state;
  }
}
