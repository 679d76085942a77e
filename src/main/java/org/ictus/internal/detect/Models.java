package org.ictus.internal.detect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.Oddity;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;

/** Finds a model by its bundled name or its path. */
public final class Models {
  public static final String BONN = "bonn";
  public static final String SCALP = "scalp";

  /** The scalp model of the first release. */
  private static final String FIRST_SCALP = "scalp-1";

  private static final Map<String, Model> BUNDLED = new ConcurrentHashMap<>();

  private Models() {}

  /** The bundled model to use when the user names none. Refuses files that none is made for. */
  public static String defaultFor(List<Recording> recordings) {
    if (!recordings.isEmpty() && recordings.stream().allMatch(Recording::isBonn)) {
      return BONN;
    }
    for (Recording recording : recordings) {
      objection(recording.layout())
          .ifPresent(
              why -> {
                throw new BadInputException(recording.path() + ": " + why);
              });
    }
    return SCALP;
  }

  /** Why {@link #SCALP} must not watch this signal unless someone asks for it. */
  public static Optional<String> objection(StreamLayout layout) {
    return layout.oddities().stream()
        .filter(oddity -> oddity == Oddity.NEWBORN || oddity == Oddity.INTRACRANIAL)
        .findFirst()
        .map(
            oddity ->
                ("This looks like %s, which the default model was neither trained nor tested on."
                        + " Make a model from labelled EEG of that kind with 'ictus train', and name it with --model."
                        + " To use the default all the same, give --model %s.")
                    .formatted(oddity.phrase(), SCALP));
  }

  public static boolean isBundled(String name) {
    return name.equals(BONN) || name.equals(SCALP) || name.equals(FIRST_SCALP);
  }

  /** A bundled name wins over a file of that name, which {@code ./NAME} reaches. */
  public static Model resolve(String nameOrPath) {
    if (isBundled(nameOrPath)) {
      return BUNDLED.computeIfAbsent(nameOrPath, Models::bundled);
    }
    Path file = Path.of(nameOrPath);
    if (!Files.exists(file)) {
      throw new BadInputException(
          "There is no model '%s'. Give %s, %s, %s or a model file's path."
              .formatted(nameOrPath, SCALP, FIRST_SCALP, BONN));
    }
    return ModelFile.read(file);
  }

  private static Model bundled(String name) {
    try (InputStream in = Models.class.getResourceAsStream("/models/" + name)) {
      if (in == null) {
        throw new IllegalStateException("This build of Ictus lacks its " + name + " model.");
      }
      return ModelFile.parse(in.readAllBytes(), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
