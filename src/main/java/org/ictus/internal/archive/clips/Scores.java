package org.ictus.internal.archive.clips;

/** The detector's decisions over some time. NaN marks a window with nothing usable. */
@SuppressWarnings("ArrayRecordComponent") // Thousands of numbers, several times a second.
public record Scores(double[] timeS, double[] score, double[] threshold) {
  static final Scores NONE = new Scores(new double[0], new double[0], new double[0]);
}
