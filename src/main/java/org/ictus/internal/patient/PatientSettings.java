package org.ictus.internal.patient;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.common.Stored;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * What a person chose for one patient, as it is stored. A model is named by its file in the
 * patient's folder, or by {@link #BASE}.
 *
 * @param startedSensitivity what the monitor was started with; if that changes, it wins
 * @param startedModel likewise, by name
 */
public record PatientSettings(
    int version,
    Sensitivity startedSensitivity,
    Sensitivity sensitivity,
    List<String> excludedChannels,
    String startedModel,
    String model,
    @Nullable String previousModel) {
  public static final int VERSION = 1;
  public static final String BASE = "base";
  private static final String FILE = "settings.json";

  public static Optional<PatientSettings> read(Path folder) {
    Path file = folder.resolve(FILE);
    return Files.exists(file)
        ? Optional.of(Stored.read(file, PatientSettings.class, VERSION))
        : Optional.empty();
  }

  public void write(Path folder) {
    SafeFiles.replace(folder.resolve(FILE), Json.line(this) + "\n");
  }

  /** Stores a model unless it is there already, and returns its name. */
  public static String store(Model model, Path folder) {
    String name = "model-" + ModelFile.hash(model).substring(0, 12);
    if (!Files.exists(folder.resolve(name))) {
      ModelFile.write(model, folder.resolve(name));
    }
    return name;
  }
}
