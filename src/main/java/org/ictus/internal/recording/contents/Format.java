package org.ictus.internal.recording.contents;

/** The kinds of signal file that Ictus reads. */
public enum Format {
  EDF("EDF"),
  EDF_PLUS_C("EDF+C"),
  EDF_PLUS_D("EDF+D"),
  BDF("BDF"),
  BDF_PLUS_C("BDF+C"),
  BDF_PLUS_D("BDF+D"),
  BONN("Bonn text"),
  TABLE("CSV"),
  OPENBCI("OpenBCI GUI log"),
  XDF("XDF"),
  BRAINVISION("BrainVision"),
  EEGLAB("EEGLAB"),
  PERSYST("Persyst");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
