package org.ictus.internal.bedside;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Actor;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.News;
import org.ictus.internal.alarm.NotStored;
import org.ictus.internal.bedside.learn.Learner;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.Timeline;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.KeptStay;
import org.ictus.internal.stay.store.StayTable;
import org.jspecify.annotations.Nullable;

/**
 * One bed, and all that people can do with it. Commands take turns, or a switch of model could slip
 * past a change of patient. Each returns once it is on the disk, or else takes effect and throws
 * {@link NotStored}. Any thread.
 */
public final class Station {
  private static final double LONGEST_STANDBY_SECONDS = 3_600;

  private final Bed bed;
  private final BedChart chart;
  private final Stays stays;
  private final AlarmHub hub;
  private final PersonalModels models;
  private volatile Counts countsAtStart = Counts.NONE;

  public Station(Bed bed, BedChart chart, AlarmHub hub, Learner learner) {
    this.bed = bed;
    this.chart = chart;
    this.hub = hub;
    stays = chart.stays();
    models = new PersonalModels(bed, stays, learner, hub.stateFolder());
  }

  public Bed bed() {
    return bed;
  }

  /** The bed's name in routes. */
  public String id() {
    return Admission.bedId(bed.name());
  }

  public Stay stay() {
    return stays.stay();
  }

  public Reading reading() {
    return stays.reading();
  }

  /** The stay's newest stream since the monitor started. */
  public Optional<Timeline> stream() {
    return chart.stream();
  }

  /** Whether the stay goes on from before the monitor started. */
  public boolean isResumed() {
    Resumption left = chart.resumption();
    return left.isResumed()
        && (left.kept().stay().equals(stay()) || stay().admission().origin().before() != null);
  }

  public Counts counts() {
    return Counts.of(bed.status(), countsAtStart, stay());
  }

  public PersonalModels.Status models() {
    return models.status();
  }

  /**
   * The changes apply to whatever is left out by now, so that two screens do not undo each other.
   */
  public void control(
      @Nullable Sensitivity sensitivity, List<String> leaveOut, List<String> putBack, Actor actor) {
    command(
        () -> {
          Controls now = bed.patient().controls();
          StreamLayout layout = bed.status().layout();
          List<String> labels = layout == null ? List.of() : layout.labels();
          for (String label : Stream.concat(leaveOut.stream(), putBack.stream()).toList()) {
            if (label == null
                || !(labels.contains(label) || now.excludedChannels().contains(label))) {
              throw new BadInputException(
                  "The bed has no channel "
                      + label
                      + ". It has: "
                      + String.join(", ", labels)
                      + ".");
            }
          }
          List<String> excluded =
              Stream.concat(now.excludedChannels().stream(), leaveOut.stream())
                  .distinct()
                  .filter(label -> !putBack.contains(label))
                  .toList();
          if (!excluded.equals(now.excludedChannels())
              && !labels.isEmpty()
              && excluded.containsAll(labels)) {
            throw new BadInputException(
                "That would leave no channel to watch. Use standby to pause detection.");
          }
          var next =
              new Controls(Objects.requireNonNullElse(sensitivity, now.sensitivity()), excluded);
          bed.use(bed.patient().with(next));
          stays.choose(
              settings -> settings.with(next),
              telling(
                  actor,
                  new News.ControlsChanged(
                      next.sensitivity().id(), excluded, next.changeFrom(now))));
        });
  }

  /** Pauses detection, which resumes by itself. A length of zero resumes now. */
  public void standby(double seconds, Actor actor) {
    if (!(seconds >= 0 && seconds <= LONGEST_STANDBY_SECONDS)) {
      throw new BadInputException("duration_s must be from 0, which resumes now, to 3600.");
    }
    command(
        () -> {
          double now = Period.seconds(hub.clock().now());
          stays.choose(settings -> settings.withStandby(new Period(now, now + seconds)), () -> {});
          bed.standby(Duration.ofMillis(Math.round(seconds * 1000)), actor);
        });
  }

  /** Begins a patient's stay. With the id of the patient who is there, it only confirms that. */
  public void admit(@Nullable String given, Actor actor) {
    String patientId = Admission.checked(given);
    command(
        () -> {
          List<KeptStay> earlier = keptApartFrom();
          int same =
              patientId == null
                  ? -1
                  : Stream.concat(Stream.of(stay()), earlier.stream().map(KeptStay::stay))
                      .map(each -> Objects.toString(each.admission().patientId(), ""))
                      .toList()
                      .indexOf(patientId);
          if (same >= 0) {
            confirm(
                earlier.subList(0, same),
                actor,
                new News.Action("confirmed that it is the same patient"));
          } else if (earlier.isEmpty()) {
            change(patientId, /* nobody= */ false, actor);
          } else {
            name(patientId, actor);
          }
        });
  }

  public void discharge(Actor actor) {
    command(
        () -> {
          if (!stay().admission().empty()) {
            change(null, /* nobody= */ true, actor);
          }
        });
  }

  /** Takes a signal that was in doubt for this patient's. Returns false if none was. */
  public synchronized boolean acceptSender(Actor actor) {
    List<Alarm> questions =
        hub.alarms(bed.name()).stream()
            .filter(alarm -> alarm.active() && Cause.IDENTITY.id().equals(alarm.cause()))
            .toList();
    if (questions.isEmpty() && stay().admission().origin().doubt() == null) {
      return false;
    }
    command(
        () -> {
          List<KeptStay> earlier = keptApartFrom();
          questions.forEach(alarm -> hub.acknowledge(alarm.alarmId(), actor));
          confirm(
              earlier.subList(0, Math.min(1, earlier.size())), actor, new News.SenderAccepted());

          bed.acceptSender();
        });
    return true;
  }

  public void learn(Actor actor) {
    command(
        () -> {
          models.learn();
          telling(actor, new News.Action("began learning from the reviews")).run();
        });
  }

  public void switchModel(PersonalModels.Choice choice, Actor actor) {
    command(() -> models.switchTo(choice, hub.announcer(bed.name()).by(actor)));
  }

  /** Returns once the stay's files are written, unless the disk fails. */
  public void awaitFiles() {
    stays.awaitFiles();
  }

  private void command(Runnable work) {
    synchronized (this) {
      work.run();
    }
    hub.requireStored();
    awaitFiles();
  }

  private Runnable telling(Actor actor, News news) {
    return () -> hub.announcer(bed.name()).by(actor).publish(news);
  }

  /** The stays that the present one may be the rest of, newest first. */
  private List<KeptStay> keptApartFrom() {
    var earlier = new ArrayList<KeptStay>();
    for (String id = stay().admission().origin().before(); id != null; ) {
      KeptStay kept = earlier(id).orElse(null);
      id = kept == null ? null : kept.stay().admission().origin().before();
      Optional.ofNullable(kept).ifPresent(earlier::add);
    }
    return earlier;
  }

  private Optional<KeptStay> earlier(String stayId) {
    try {
      hub.requireStored();
    } catch (NotStored journalIsBehind) {
      return Optional.of(chart.resumption().kept()).filter(left -> left.stay().id().equals(stayId));
    }
    try (Database database = Database.read(hub.stateFolder())) {
      return new StayTable(database).open(stayId);
    }
  }

  private void confirm(List<KeptStay> same, Actor actor, News news) {
    chart.identity().answered();
    same.forEach(earlier -> stays.commit(kept -> kept.join(earlier)));
    boolean settled = same.isEmpty() || stay().admission().origin().before() == null;
    stays.amend(who -> settled ? who.from(who.origin().answered()) : who, telling(actor, news));
    chart.identity().ask();
  }

  /** The EEG that was kept apart is a new patient's, who gets none of the last one's settings. */
  private void name(@Nullable String patientId, Actor actor) {
    String own = stay().id();
    acknowledgeSeizures(alarm -> !own.equals(alarm.stayId()), actor);
    chart.identity().answered();
    bed.use(stays.started());
    if (bed.status().state() == BedState.STANDBY) {
      bed.standby(Duration.ZERO, actor);
    }
    double since =
        stay().kept().period().map(Period::from).orElse(Period.seconds(hub.clock().now()));
    stays.commit(
        kept -> {
          kept.stay().amend(who -> who.of(patientId, since).from(who.origin().answered()));
          kept.stay().choose(null);
          return kept.change(List.of());
        },
        telling(actor, new News.PatientChanged(/* empty= */ false)));
  }

  /** Whatever rings for the last patient is acknowledged in the actor's name. */
  private void change(@Nullable String patientId, boolean nobody, Actor actor) {
    bed.newPatient(
        nobody,
        () -> {
          acknowledgeSeizures(any -> true, actor);
          chart.nextStay(patientId, nobody, telling(actor, new News.PatientChanged(nobody)));
        });
    countsAtStart = Counts.of(bed.status(), Counts.NONE, stay());
  }

  private void acknowledgeSeizures(Predicate<Alarm> which, Actor actor) {
    hub.alarms(bed.name()).stream()
        .filter(alarm -> alarm.ringing() && alarm.kind().equals(Alarm.SEIZURE))
        .filter(which)
        .forEach(alarm -> hub.acknowledge(alarm.alarmId(), actor));
  }
}
