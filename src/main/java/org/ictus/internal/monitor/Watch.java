package org.ictus.internal.monitor;

import java.util.function.BiConsumer;
import org.ictus.internal.detect.Decision;
import org.ictus.internal.detect.Detector;
import org.ictus.internal.detect.Model;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.stay.Controls;

/** One detector's spell of duty at a bed, from the signal time at which it began. */
final class Watch {
  final Detector detector;
  final SightReader sight;
  final double originSeconds;
  final Conditioning conditioning;
  private final Model model;

  /** The end of the last window decided, in the bed's signal time. */
  double decidedSeconds;

  Watch(
      Model model,
      StreamLayout layout,
      Simd simd,
      double originSeconds,
      BiConsumer<Watch, Decision> listener) {
    this.originSeconds = originSeconds;
    this.model = model;
    conditioning = model.conditioning();
    decidedSeconds = originSeconds;
    detector = new Detector(model, layout, simd, decision -> listener.accept(this, decision));
    sight = new SightReader(layout, detector.derivations());
  }

  void apply(Controls controls, BedSettings settings) {
    detector.operateAt(settings.levelFor(model, controls.sensitivity()));
    detector.exclude(controls.excludedChannels());
  }
}
