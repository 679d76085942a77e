package org.ictus.internal.bedside;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.ictus.internal.alarm.Announcer;
import org.ictus.internal.alarm.News;
import org.ictus.internal.bedside.learn.Learner;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.reading.KeptReading;
import org.ictus.internal.reading.ReviewedEeg;
import org.ictus.internal.stay.Patient;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.KeptStay;
import org.jspecify.annotations.Nullable;

/**
 * Learns a bed's personal model, and switches between models. They are files in the stay's folder.
 * Any thread.
 */
public final class PersonalModels {
  /**
   * The models of one bed, as the page shows them.
   *
   * @param inUse {@code base} or {@code personal}, as is the previous one
   * @param learning {@code idle}, {@code running}, {@code ready} or {@code failed}
   * @param message what was learned from, or why it failed
   * @param comparison of the model in use with the new one, at the bed's alarm level; null if there
   *     is too little to tell, or either has changed since
   */
  public record Status(
      String inUse,
      String name,
      boolean canSwitchBack,
      @Nullable String previous,
      String learning,
      String message,
      Settings.@Nullable Comparison comparison) {}

  /** Which model a person asks for. */
  public enum Choice {
    /** The one just learned. */
    LEARNED,
    /** The one in use before the last switch. */
    PREVIOUS,
    /** The one the monitor was started with. */
    BASE
  }

  /** Learning for one stay. The failure is null while it runs. */
  private record Attempt(Stay stay, @Nullable String failure) {}

  private final Bed bed;
  private final Stays stays;
  private final Learner learner;
  private final Path stateFolder;
  private final AtomicReference<@Nullable Attempt> attempt = new AtomicReference<>();

  PersonalModels(Bed bed, Stays stays, Learner learner, Path stateFolder) {
    this.bed = bed;
    this.stays = stays;
    this.learner = learner;
    this.stateFolder = stateFolder;
  }

  static Model load(String name, Model base, Path stateFolder) {
    return name.equals(Settings.BASE) ? base : ModelFile.read(stateFolder.resolve(name));
  }

  Status status() {
    Optional<Attempt> tried = attempt();
    Settings settings = stays.settings();
    Optional<Settings.Learned> ready =
        Optional.ofNullable(settings.learned()).filter(any -> tried.isEmpty());
    Model model = bed.patient().model();
    String previous = settings.previousModel();
    return new Status(
        kind(model.equals(stays.started().model())),
        model.name(),
        previous != null,
        previous == null ? null : kind(previous.equals(Settings.BASE)),
        tried
            .map(last -> last.failure == null ? "running" : "failed")
            .orElse(ready.isPresent() ? "ready" : "idle"),
        tried.map(Attempt::failure).or(() -> ready.map(Settings.Learned::basis)).orElse(""),
        ready.map(Settings.Learned::comparison).orElse(null));
  }

  private static String kind(boolean base) {
    return base ? "base" : "personal";
  }

  private Optional<Attempt> attempt() {
    return Optional.ofNullable(attempt.get()).filter(last -> last.stay.equals(stays.stay()));
  }

  /** Starts training in the background, unless it is under way. */
  void learn() {
    stays.started().model().requireTeachable();
    KeptReading reading = stays.reading();
    KeptStay kept = stays.present().kept();
    List<ReviewedEeg> reviewed = ReviewedEeg.of(reading);
    if (reviewed.isEmpty()) {
      throw new BadInputException(
          "There is nothing to learn from yet. Review an alarm, or mark a missed seizure.");
    }
    if (attempt().filter(last -> last.failure == null).isPresent()) {
      return;
    }
    var running = new Attempt(kept.stay(), null);
    attempt.set(running);
    Patient compared = bed.patient();
    var unused =
        learner
            .learn(stays.started().model(), compared, reviewed)
            .thenAccept(learned -> keep(learned, kept, compared))
            .whenComplete(
                (done, failure) -> {
                  Throwable cause =
                      failure == null
                          ? null
                          : Objects.requireNonNullElse(failure.getCause(), failure);
                  attempt.compareAndSet(
                      running,
                      cause == null
                          ? null
                          : new Attempt(
                              kept.stay(),
                              "No model was learned. "
                                  + (cause instanceof BadInputException
                                      ? cause.getMessage()
                                      : cause)));
                });
  }

  /** It is dropped if the bed has another patient by now. */
  private void keep(Learner.Learned learned, KeptStay kept, Patient compared) {
    if (!kept.stay().equals(stays.stay())) {
      return;
    }
    String name =
        kept.store().home() + "/model-" + ModelFile.hash(learned.model()).substring(0, 12);
    ModelFile.write(learned.model(), stateFolder.resolve(name));
    Patient now = bed.patient();
    boolean holds =
        now.model().equals(compared.model())
            && now.controls().sensitivity() == compared.controls().sensitivity();
    synchronized (stays) {
      if (kept.stay().equals(stays.stay())) {
        stays.choose(
            settings ->
                settings.withLearned(
                    new Settings.Learned(
                        name, learned.basis(), holds ? learned.comparison() : null)),
            () -> {});
      }
    }
  }

  /** Throws {@link BadInputException} if there is no such model, or the bed cannot use it. */
  void switchTo(Choice choice, Announcer events) {
    Settings settings = stays.settings();
    String name =
        switch (choice) {
          case LEARNED -> settings.learned() == null ? null : settings.learned().model();
          case PREVIOUS -> settings.previousModel();
          case BASE -> Settings.BASE;
        };
    if (name == null) {
      throw new BadInputException(
          choice == Choice.LEARNED
              ? "No new model is ready. Learn one first."
              : "There is no model to switch back to.");
    }
    Model model = load(name, stays.started().model(), stateFolder);
    boolean other = !model.equals(bed.patient().model());
    bed.use(bed.patient().with(model));
    stays.choose(
        chosen -> chosen.using(name),
        () -> {
          if (other) {
            events.publish(new News.ModelChanged(model.name()));
          }
        });
  }
}
