package org.ictus.internal.pattern;

/**
 * A time in which one pattern held, at about one frequency.
 *
 * @param side {@link #LEFT} or {@link #RIGHT} if it is lateralised, and otherwise {@link
 *     #BILATERAL}
 */
public record PatternSpan(
    PatternKind kind, String side, double onsetSeconds, double endSeconds, double frequencyHz) {
  public static final String LEFT = "left";
  public static final String RIGHT = "right";
  public static final String BILATERAL = "bilateral";

  /** Hears of each span twice. They never overlap, and the second telling is the final one. */
  public interface Listener {
    default void started(PatternSpan soFar) {}

    void ended(PatternSpan whole);
  }

  public double durationSeconds() {
    return endSeconds - onsetSeconds;
  }
}
