package org.ictus.internal.stay;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  private static final int VERSION = 1;
  private static final String BASE = "base";
  private static final String FILE = "settings.json";

  /** The patient as the monitor was {@code started}, with what was chosen before a restart. */
  public static Patient restore(Patient started, Path folder) {
    if (!Files.exists(folder.resolve(FILE))) {
      return started;
    }
    PatientSettings saved = Stored.read(folder.resolve(FILE), PatientSettings.class, VERSION);
    Sensitivity given = started.controls().sensitivity();
    Patient patient =
        started.with(
            new Controls(
                saved.startedSensitivity == given ? saved.sensitivity : given,
                saved.excludedChannels));
    Model base = started.model();
    return saved.startedModel.equals(base.name())
        ? patient.withModels(
            load(saved.model, base, folder),
            saved.previousModel == null ? null : load(saved.previousModel, base, folder))
        : patient;
  }

  public static void save(Patient patient, Patient started, Path folder) {
    Model base = started.model();
    Model previous = patient.previousModel();
    var settings =
        new PatientSettings(
            VERSION,
            started.controls().sensitivity(),
            patient.controls().sensitivity(),
            patient.controls().excludedChannels(),
            base.name(),
            store(patient.model(), base, folder),
            previous == null ? null : store(previous, base, folder));
    SafeFiles.replace(folder.resolve(FILE), Json.line(settings) + "\n");
  }

  private static Model load(String name, Model base, Path folder) {
    return name.equals(BASE) ? base : ModelFile.read(folder.resolve(name));
  }

  /** Stores a model unless it is there already, and returns its name. */
  private static String store(Model model, Model base, Path folder) {
    if (model.equals(base)) {
      return BASE;
    }
    String name = "model-" + ModelFile.hash(model).substring(0, 12);
    if (!Files.exists(folder.resolve(name))) {
      ModelFile.write(model, folder.resolve(name));
    }
    return name;
  }
}
