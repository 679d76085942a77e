package org.ictus;

import java.nio.file.Path;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;

/** A trained pipeline. Immutable, so any number of detectors and threads may share one. */
public final class SeizureModel {
  private final Model model;

  private SeizureModel(Model model) {
    this.model = model;
  }

  /** The bundled model for scalp EEG. */
  public static SeizureModel scalp() {
    return new SeizureModel(Models.resolve(Models.SCALP));
  }

  /** The bundled model for the Bonn data set, which is of little use on anything else. */
  public static SeizureModel bonn() {
    return new SeizureModel(Models.resolve(Models.BONN));
  }

  /**
   * Reads a model that {@code ictus train} wrote.
   *
   * @throws IllegalArgumentException if the file is unreadable, damaged or from a later Ictus
   */
  public static SeizureModel read(Path file) {
    return new SeizureModel(ModelFile.read(file));
  }

  Model pipeline() {
    return model;
  }
}
