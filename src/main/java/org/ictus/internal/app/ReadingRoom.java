package org.ictus.internal.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SiteOptions;
import org.ictus.internal.web.SitePlan;
import org.jspecify.annotations.Nullable;

/** What {@code review} runs: the page on a recording or on past stays, with no bed behind it. */
public final class ReadingRoom implements AutoCloseable {
  private final List<? extends Reading> readings;
  private final Site server;
  private final ExecutorService analysis =
      Executors.newSingleThreadExecutor(Threads.named("analysis"));

  private ReadingRoom(
      List<? extends Reading> readings, SiteOptions site, @Nullable Path stateFolder) {
    this.readings = readings;
    server =
        SitePlan.ofReader(site, stateFolder, WallClock.SYSTEM)
            .map(SitePlan::open)
            .orElseThrow(
                () ->
                    new BadInputException("'review' only serves a page, so --http cannot be off."));
    server.serveReview(readings, stateFolder);
  }

  /**
   * Serves the EEG at once, and the trends and detections as they are made.
   *
   * @param warn gets sentences for the user, on any thread
   */
  public static ReadingRoom ofFile(
      Recording recording,
      Function<Recording, Model> models,
      OperatingPoint point,
      SiteOptions site,
      Consumer<String> warn) {

    // Reading a model takes about as long as starting the server, and the first page needs none.
    CompletableFuture<Model> model = CompletableFuture.supplyAsync(() -> models.apply(recording));
    FileReading reading = FileReading.open(recording);
    recording.notes().forEach(warn);
    reading.warnings().forEach(warn);
    var room = new ReadingRoom(List.of(reading), site, null);
    room.analysis.execute(
        () -> {
          try {
            reading.analyse(model.join(), point);
          } catch (BadInputException e) {
            if (!room.analysis.isShutdown()) {
              warn.accept("The recording is not searched for seizures. " + e.getMessage());
            }
          }
        });
    return room;
  }

  /** Serves every stay in a state folder, those of one bed, or one. */
  public static ReadingRoom ofStays(
      Path stateFolder, @Nullable String bed, @Nullable String stayId, SiteOptions site) {
    List<Reading> stays = new Shelf(stateFolder).chosen(bed, stayId);
    if (stays.isEmpty()) {
      throw new BadInputException(
          "No stay is kept in " + stateFolder + ", so there is nothing to read.");
    }
    return new ReadingRoom(stays, site, stateFolder);
  }

  public String address() {
    return server.invitation();
  }

  /** What a person who has labelled a file should know before training on it. */
  public Optional<String> partingWords() {
    Reading reading = readings.get(0);
    double unread = reading.span().map(reading::unread).map(Period::total).orElse(0.0);
    String rest =
        unread < 1
            ? ""
            : " They call %s s unread, which 'train' leaves out. Press B or G in the viewer to pass background."
                .formatted(Numbers.fixed(unread, 0));
    return reading
        .labelsFile()
        .filter(Files::exists)
        .map(file -> "The labels are in " + file + "." + rest);
  }

  @Override
  public void close() {
    analysis.shutdownNow();
    server.close();
  }
}
