package org.ictus.internal.stay.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Folders;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Stored;
import org.ictus.internal.detect.Baselines;
import org.slf4j.LoggerFactory;

/**
 * The detector's baselines in a stay's folder, so that a restart does not take a seizure for the
 * patient's ordinary EEG. They can be learned again, so a file that cannot be read is passed over.
 */
public final class BaselineFile {
  private static final int VERSION = 1;
  private static final String NAME = "baselines.json";

  /**
   * Baselines, and where they came from.
   *
   * @param at seconds since 1970
   */
  public record Learned(String sender, double at, Baselines baselines) {}

  private record Shape(
      int version, String sender, double at, String conditioning, List<OfChannel> channels) {}

  private record OfChannel(String label, double seconds, Map<String, Double> levels) {}

  private BaselineFile() {}

  public static void write(StayStore store, Learned learned) throws IOException {
    List<OfChannel> channels =
        learned.baselines.channels().stream()
            .map(own -> new OfChannel(own.label(), own.seconds(), own.levels()))
            .toList();
    var shape =
        new Shape(VERSION, learned.sender, learned.at, learned.baselines.conditioning(), channels);
    Folders.replaceUnsynced(store.createHome().resolve(NAME), Json.line(shape) + "\n");
  }

  public static Optional<Learned> read(StayStore store) {
    List<Path> folders = store.paths();
    Path file = folders.get(folders.size() - 1).resolve(NAME);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      Shape shape = Stored.read(file, Shape.class, VERSION);
      List<Baselines.OfChannel> channels =
          shape.channels.stream()
              .map(own -> new Baselines.OfChannel(own.label, own.seconds, Map.copyOf(own.levels)))
              .toList();
      return Optional.of(
          new Learned(shape.sender, shape.at, new Baselines(shape.conditioning, channels)));
    } catch (BadInputException e) {
      LoggerFactory.getLogger(BaselineFile.class)
          .warn("The detector learns its baseline afresh. {}", e.getMessage());
      return Optional.empty();
    }
  }
}
