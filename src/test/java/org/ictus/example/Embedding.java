package org.ictus.example;

import java.util.List;
import java.util.function.Consumer;
import org.ictus.SeizureDetector;
import org.ictus.SeizureModel;
import org.ictus.Window;

/** The example of docs/embedding.md. */
final class Embedding {
  private Embedding() {}

  static void watch(
      double rateHz, List<String> labels, Iterable<double[]> packets, Consumer<String> tell) {
    Consumer<Window> onWindow =
        window -> {
          if (window.blind()) {
            tell.accept("blind: check " + window.unusableChannels());
          } else if (window.startsSeizure()) {
            tell.accept("seizure at " + window.endSeconds() + " s on " + window.drivingChannels());
          }
        };
    var detector = new SeizureDetector(SeizureModel.scalp(), rateHz, labels, onWindow);
    for (double[] microvolts : packets) {
      detector.accept(microvolts, microvolts.length / labels.size());
    }
  }
}
