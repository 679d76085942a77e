package org.ictus.internal.bedside.learn;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Threads;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.reading.ReviewExport;
import org.ictus.internal.reading.ReviewedEeg;
import org.ictus.internal.scoring.trial.Tally;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.train.Adaptation;
import org.jspecify.annotations.Nullable;

/** Trains personal models one at a time, on a thread of its own, as {@code train --adapt} does. */
public final class Learner implements AutoCloseable {
  private static final long SEED = 1;
  private static final long CLOSE_SECONDS = 2;

  /** A new model, and what to tell a person of it. */
  public record Learned(Model model, String basis, Settings.@Nullable Comparison comparison) {}

  private final Path scratch;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("learning"));

  public Learner(Path stateFolder) {
    scratch = stateFolder.resolve("learning");
    Folders.delete(scratch);
  }

  public CompletableFuture<Learned> learn(Model base, Patient patient, List<ReviewedEeg> reviewed) {
    return CompletableFuture.supplyAsync(() -> train(base, patient, reviewed), thread);
  }

  private Learned train(Model base, Patient patient, List<ReviewedEeg> reviewed) {
    try {
      ReviewExport.Subject data = ReviewExport.write("sub-bedside", reviewed, scratch);
      Adaptation.Result result =
          Adaptation.run(
              base,
              DataSets.discover(List.of(scratch), InputOverrides.NONE),
              SEED,
              patient.model(),
              patient.controls().sensitivity());
      String basis =
          "Learned from %s and %s, in %s min of EEG."
              .formatted(
                  count(data.seizures(), "seizure"),
                  count(data.falseAlarms(), "false alarm"),
                  Numbers.fixed(data.durationS() / 60, 1));
      return new Learned(
          result.model(),
          basis,
          Optional.ofNullable(result.comparison()).map(Learner::shown).orElse(null));
    } finally {
      Folders.delete(scratch);
    }
  }

  private static Settings.Comparison shown(Adaptation.Comparison comparison) {
    Tally before = comparison.before();
    return new Settings.Comparison(
        before.seizures(),
        before.backgroundHours(),
        shown(before),
        shown(comparison.after()),
        comparison.worse());
  }

  private static Settings.Result shown(Tally tally) {
    return new Settings.Result(tally.caught(), tally.falseStarts(), tally.medianDelaySeconds());
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  @Override
  public void close() {
    thread.shutdownNow();
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
