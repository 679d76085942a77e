package org.ictus.internal.papers;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.eeg.InputOverrides;

/** A published result that can be measured again. */
public interface Study {
  /** The studies that use the Bonn records. */
  static List<Study> onBonn() {
    return List.of(
        new MsldPaper(), new MwpePaper(), new MfdfaPaper(), new FlpPaper(), new Combined());
  }

  /** Its name on the command line. */
  String id();

  String title();

  /** Where it was published. */
  String source();

  /** How many shuffles its protocols name. */
  int standardRepeats();

  Outcome run(Path folder, InputOverrides overrides, int repeats, Workers workers);
}
