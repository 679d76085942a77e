package org.ictus.internal.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.YamlValue;

/** Finds device profiles: the bundled ones by name, any other by path. */
public final class Profiles {
  public static final List<String> BUNDLED =
      List.of("bonn", "tusz", "lsl", "openbci-cyton", "openbci-daisy", "openeeg-p2", "serial-text");

  private Profiles() {}

  /** A bundled profile, or the one in a file. */
  public static Profile resolve(String nameOrFile) {
    String name = nameOrFile.strip().toLowerCase(Locale.ROOT);
    if (BUNDLED.contains(name)) {
      return bundled(name);
    }
    Path file = Path.of(nameOrFile);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "There is no profile '%s'. Give a YAML file, or one of: %s."
              .formatted(nameOrFile, String.join(", ", BUNDLED)));
    }
    return ProfileFile.read(nameOrFile, YamlValue.read(file), file.toAbsolutePath().getParent());
  }

  private static Profile bundled(String name) {
    try (InputStream in =
        Profiles.class.getResourceAsStream("/device-profiles/" + name + ".yaml")) {
      return ProfileFile.read(name, YamlValue.parse(name, Objects.requireNonNull(in, name)), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
