package org.ictus.internal.scoring;

/** Both of SzCORE's scorings: by event, and by sample, where the counts are seconds. */
public record Score(Counts event, Counts sample) {
  public static final Score NONE = new Score(Counts.NONE, Counts.NONE);

  public Score plus(Score other) {
    return new Score(event.plus(other.event), sample.plus(other.sample));
  }
}
