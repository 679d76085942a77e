package org.ictus.internal.stay.store;

import java.util.List;
import java.util.Map;
import org.ictus.internal.common.Period;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.Controls;
import org.ictus.internal.stay.Settings;
import org.ictus.internal.stay.Stay;
import org.jspecify.annotations.Nullable;

/**
 * A stay, but for its marks and signals, as the journal holds it. Times are seconds since 1970.
 *
 * @param folders where its signals and models are, from the state folder; new ones go in the last
 * @param placements by a stream's id, for those that no longer lie where they were written
 */
record StoredStay(
    int version,
    String stayId,
    String bed,
    long number,
    @Nullable String patientId,
    @Nullable Double admitted,
    @Nullable Double ended,
    boolean empty,
    @Nullable String sender,
    boolean live,
    @Nullable String doubt,
    @Nullable String before,
    @Nullable Chosen settings,
    List<String> folders,
    Map<String, Placement> placements,
    @Nullable List<String> untested) {
  static final int VERSION = 1;

  /**
   * Where a stream lies.
   *
   * @param claimed its start by the clock of its own run, to which it returns if there is room
   */
  record Placement(double claimed, double start, double pace) {}

  /** Also the shape of {@code settings.json}, which had neither of the last two. */
  record Chosen(
      int version,
      Sensitivity startedSensitivity,
      Sensitivity sensitivity,
      List<String> excludedChannels,
      String startedModel,
      String model,
      @Nullable String previousModel,
      @Nullable Ready learned,
      StoredMark.@Nullable Span standby) {
    static Chosen of(Settings settings) {
      Period standby = settings.standby();
      Settings.Learned learned = settings.learned();
      return new Chosen(
          VERSION,
          settings.startedSensitivity(),
          settings.controls().sensitivity(),
          settings.controls().excludedChannels(),
          settings.startedModel(),
          settings.model(),
          settings.previousModel(),
          learned == null
              ? null
              : new Ready(learned.model(), learned.basis(), learned.comparison()),
          standby == null ? null : StoredMark.Span.of(standby));
    }

    Settings read() {
      return new Settings(
          startedSensitivity,
          new Controls(sensitivity, excludedChannels),
          startedModel,
          model,
          previousModel,
          learned == null
              ? null
              : new Settings.Learned(learned.model, learned.basis, learned.comparison),
          standby == null ? null : standby.period());
    }
  }

  record Ready(String model, String basis, Settings.@Nullable Comparison comparison) {}

  static StoredStay of(Stay stay, StayStore store) {
    Admission who = stay.admission();
    Admission.Origin from = who.origin();
    Settings settings = stay.settings();
    return new StoredStay(
        VERSION,
        who.stayId(),
        who.bed(),
        who.number(),
        who.patientId(),
        who.admitted(),
        who.ended(),
        who.empty(),
        from.sender(),
        from.live(),
        from.doubt(),
        from.before(),
        settings == null ? null : Chosen.of(settings),
        store.folders(),
        store.placements(),
        stay.untested());
  }

  Admission admission() {
    return new Admission(
        stayId,
        bed,
        number,
        patientId,
        admitted,
        ended,
        empty,
        new Admission.Origin(sender, live, doubt, before));
  }
}
