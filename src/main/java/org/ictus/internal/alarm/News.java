package org.ictus.internal.alarm;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.ictus.internal.common.Latency;
import org.jspecify.annotations.Nullable;

/**
 * What an event says: one record for each {@link EventType}. A component's name, in snake case, is
 * its name in JSON, where NaN is written as null and a null component is left out.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public sealed interface News {
  /** News of one alarm. */
  sealed interface OfAlarm extends News {
    String alarmId();
  }

  /** The detector has found a seizure, or a possible one. */
  sealed interface Found extends OfAlarm {
    double onsetS();

    double raisedS();

    double score();

    List<String> channels();

    @Nullable String side();

    @Nullable String region();

    double frequencyHz();

    @Nullable String onsetAt();
  }

  /** What it found is over. */
  sealed interface Over extends OfAlarm {
    double durationS();

    boolean interrupted();
  }

  record MonitorStarted(BedState state, String source, String model) implements News {}

  record Heartbeat(BedState state) implements News {}

  record MonitorStopped(BedState state) implements News {}

  /**
   * How things stand, for an outlet that is far behind with its events.
   *
   * @param seizureBeds those whose seizure alarm goes on or rings
   * @param waiting how many events it has yet to get
   */
  record WardStatus(List<String> seizureBeds, List<String> blindBeds, int waiting)
      implements News {}

  record StateChanged(
      BedState state, List<String> unusableChannels, String reason, @Nullable Double standbyLeftS)
      implements News {}

  record StreamStarted(
      String source,
      double startS,
      double rateHz,
      List<String> channels,
      String model,
      List<String> notes,
      List<String> untested)
      implements News {}

  /** A silent mark for review. If it grows into an alarm, that has the same id. */
  record SeizurePossible(
      String alarmId,
      double onsetS,
      double raisedS,
      double score,
      List<String> channels,
      String side,
      @Nullable String region,
      double frequencyHz,
      String onsetAt)
      implements Found {}

  /** A possible seizure is over, and never became an alarm. */
  record PossibleEnded(String alarmId, double durationS, boolean interrupted) implements Over {}

  /** The side and the onset's time of day are null in the events of the first release. */
  record SeizureStarted(
      String alarmId,
      double onsetS,
      double raisedS,
      double score,
      List<String> channels,
      double latencyMs,
      @Nullable String seizureType,
      @Nullable String side,
      @Nullable String region,
      double frequencyHz,
      @Nullable String onsetAt,
      @Nullable Double seizureTypeAccuracy)
      implements Found {

    /** With a type model's guess, and the share of its guesses that were right; NaN if unknown. */
    public SeizureStarted ofType(String type, double accuracy) {
      return new SeizureStarted(
          alarmId,
          onsetS,
          raisedS,
          score,
          channels,
          latencyMs,
          type,
          side,
          region,
          frequencyHz,
          onsetAt,
          Double.isNaN(accuracy) ? null : Double.valueOf(accuracy));
    }
  }

  /** The reason is "duration" or "burden". */
  record SeizureProlonged(String alarmId, double durationS, double burden, String reason)
      implements OfAlarm {}

  /**
   * It is interrupted if watching stopped before the seizure was seen to end.
   *
   * @param durationS the time that was seen to be seizure; NaN if the monitor died meanwhile
   * @param blindS the time between its onset and its end in which nothing could be seen
   * @param side like the region and the frequency, as finally judged
   */
  record SeizureEnded(
      String alarmId,
      double durationS,
      double blindS,
      boolean interrupted,
      @Nullable String side,
      @Nullable String region,
      double frequencyHz)
      implements Over {}

  /** News of periodic discharges or rhythmic delta. It is silent, and belongs to no alarm. */
  sealed interface OfPattern extends News {
    String pattern();

    double durationS();

    String side();

    double frequencyHz();
  }

  /** Its length is how long it has lasted so far. */
  record PatternStarted(
      String markId,
      String pattern,
      double onsetS,
      double durationS,
      String side,
      double frequencyHz,
      String onsetAt)
      implements OfPattern {}

  /** The pattern as finally judged. */
  record PatternEnded(
      String markId,
      String pattern,
      double onsetS,
      double durationS,
      String side,
      double frequencyHz,
      String onsetAt)
      implements OfPattern {}

  /** A {@code delivery} alarm names its receiver. */
  record TechnicalStarted(
      String alarmId, Cause cause, boolean blind, String message, @Nullable String receiver)
      implements OfAlarm {}

  record TechnicalEnded(
      String alarmId,
      Cause cause,
      String message,
      @Nullable String receiver,
      @Nullable Boolean interrupted)
      implements OfAlarm {}

  /** A reminder of a seizure, or of blindness, which has a cause. */
  record Unacknowledged(String alarmId, String raisedAt, @Nullable Cause cause)
      implements OfAlarm {}

  /** It says in words which alarm that was, except in the events of earlier releases. */
  record Acknowledged(String alarmId, @Nullable String what) implements OfAlarm {}

  /**
   * A verdict on the mark of this id. A seizure that a person has just marked is {@code missed}.
   */
  record Reviewed(
      String alarmId,
      String verdict,
      @Nullable Boolean missed,
      @Nullable Double onsetS,
      @Nullable Double durationS,
      @Nullable String onsetAt)
      implements OfAlarm {}

  /** A person took back a seizure that they had marked as missed. */
  record Removed(String alarmId) implements OfAlarm {}

  /** The controls as they now are, and in words what was done to them. */
  record ControlsChanged(String sensitivity, List<String> excludedChannels, @Nullable String what)
      implements News {}

  record ModelChanged(String model) implements News {}

  /** The bed is empty after a discharge. */
  record PatientChanged(boolean empty) implements News {}

  record SenderAccepted() implements News {}

  /**
   * The clock of the "sender" or of the "monitor" was set forward, or back if the step is negative.
   */
  record ClockStepped(double stepS, @Nullable String clock) implements News {}

  /** A sign-in, from a network address. */
  record SessionStarted(String role, String from) implements News {}

  record SessionEnded(String from) implements News {}

  /** Somebody gave a wrong password for a user. */
  record SessionRefused(String user, String from) implements News {}

  record Exported(String what) implements News {}

  record Deleted(String what) implements News {}

  /** Something that a person did, in words, which no other event tells of. */
  record Action(String what) implements News {}

  record LabelCaught(double onsetS, double durationS, String alarmId, double delayS)
      implements News {}

  record LabelMissed(double onsetS, double durationS) implements News {}

  record Summary(
      long samples,
      long samplesLost,
      double signalS,
      long windows,
      long blindWindows,
      long seizures,
      double measuredRateHz,
      Latency latencyMs)
      implements News {}
}
