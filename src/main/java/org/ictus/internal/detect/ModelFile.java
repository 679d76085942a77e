package org.ictus.internal.detect;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * A model on disk: a first line {@code ictus-model VERSION SHA-256}, then the model as JSON. The
 * hash covers the JSON, so damage is refused and not run.
 */
public final class ModelFile {
  public static final int VERSION = 3;

  private static final String MAGIC = "ictus-model";
  private static final Pattern FIRST_LINE =
      Pattern.compile("\\uFEFF?" + MAGIC + " (\\d{1,9})(?: (\\S*))?");

  /** Room for the largest network, in Base64. */
  private static final int MAX_MEGABYTES = Network.MAX_MEGABYTES * 3 / 2;

  private ModelFile() {}

  /** Whether the file begins as a model does. */
  public static boolean isModel(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length() + 3), StandardCharsets.UTF_8).contains(MAGIC);
    } catch (IOException e) {
      return false;
    }
  }

  public static Model read(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      if (about.isOther()) {
        throw notAModel(file.toString());
      }
      if (about.size() > MAX_MEGABYTES << 20) {
        throw isModel(file)
            ? damaged(file.toString(), "it is over " + MAX_MEGABYTES + " MB, which no model is")
            : notAModel(file.toString());
      }
      return parse(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** Reads a model's bytes; {@code origin} names them in errors. */
  public static Model parse(byte[] bytes, String origin) {
    String[] parts = new String(bytes, StandardCharsets.UTF_8).split("\\R", 2);
    Matcher first = FIRST_LINE.matcher(parts[0]);
    if (!first.matches()) {
      throw notAModel(origin);
    }
    int version = Integer.parseInt(first.group(1));
    if (version > VERSION) {
      throw new BadInputException(
          "%s is a model of format %s, from a later Ictus; this one reads up to %s. Upgrade Ictus."
              .formatted(origin, version, VERSION));
    }
    String json = parts.length > 1 ? parts[1].strip() : "";
    if (!Digests.sha256(json).equals(first.group(2))) {
      throw damaged(origin, "its checksum does not match");
    }
    try {
      Model model = Json.MAPPER.readerFor(Model.class).readValue(json);

      if (model == null) {
        throw damaged(origin, "it is empty");
      }
      NetworkImport.load(model, origin);
      return model;
    } catch (JsonProcessingException e) {
      throw damaged(
          origin,
          e.getCause() instanceof BadInputException bad
              ? bad.getMessage()
              : "its fields are not a model's");
    }
  }

  /** Refuses, before any long training, a place where writing would fail or destroy something. */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (Files.isDirectory(file)
        || folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(folder)) {
      throw new BadInputException(
          "Cannot write " + file + ". Name a file in a folder that you may write to.");
    }
    if (file.toFile().length() > 0 && !isModel(file)) {
      throw new BadInputException(
          file + " exists and is not a model, so it stays. Choose another name.");
    }
  }

  public static void write(Model model, Path file) {
    String json = Json.line(model);

    SafeFiles.replace(
        file, MAGIC + " " + VERSION + " " + Digests.sha256(json) + "\n" + json + "\n");
  }

  /** The hash that the model's file carries. */
  public static String hash(Model model) {
    return Digests.sha256(Json.line(model));
  }

  private static BadInputException notAModel(String origin) {
    return new BadInputException(
        origin
            + " is not an Ictus model. Make one with 'ictus train', or of an ONNX network with 'ictus import-model'.");
  }

  private static BadInputException damaged(String origin, @Nullable String why) {
    return new BadInputException(
        "The model " + origin + " is damaged: " + why + ". Copy it again, or train it again.");
  }
}
