package org.ictus.internal.archive.clips;

/** Some EEG, and what the detector made of it. */
public record Clip(Excerpt eeg, Scores scores) {}
