package org.ictus.internal.features.published;

import java.util.List;
import java.util.function.BiConsumer;

/** Fractional linear prediction: the energies and gains of a {@link FractionalFit}. */
public final class FractionalPredictionFamily extends JointFamily {
  public FractionalPredictionFamily() {
    super(List.of("flp.error_energy", "flp.signal_energy", "flp.g1", "flp.g2"), 3);
  }

  @Override
  public boolean isEnergy(String name) {
    return name.endsWith("_energy");
  }

  @Override
  BiConsumer<double[], double[]> computation(int windowSamples) {
    var fit = new FractionalFit(windowSamples);
    return (window, out) -> {
      fit.fit(window);
      double errorEnergy = 0;
      for (int i = 0; i < fit.samples(); i++) {
        double error = window[i] - fit.fitted(i);
        errorEnergy += error * error;
      }
      out[0] = errorEnergy;
      out[1] = Series.dot(window, window, fit.samples());
      out[2] = fit.firstGain();
      out[3] = fit.secondGain();
    };
  }
}
