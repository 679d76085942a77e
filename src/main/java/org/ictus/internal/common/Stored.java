package org.ictus.internal.common;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the versioned JSON of a state folder. */
public final class Stored {
  private Stored() {}

  public static <T> T read(Path file, Class<T> type, int version) {
    return parse(file, bytes(file), type, version);
  }

  public static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /**
   * For a shape that has gained fields. Those that an earlier version lacks are null, NaN or false.
   */
  public static <T> T parseGrown(Path file, byte[] json, Class<T> type, int version) {
    return parse(file, json, Json.STORED.readerFor(type), version);
  }

  public static <T> T parse(Path file, byte[] json, Class<T> type, int version) {
    return type.cast(
        parse(
            file,
            json,
            Json.MAPPER
                .readerFor(type)
                .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES),
            version));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // The reader has the type.
  private static <T> T parse(Path file, byte[] json, ObjectReader reader, int version) {
    try {
      JsonNode tree = Json.MAPPER.readTree(json);
      int found = tree.path("version").asInt();
      if (found > version) {
        throw new BadInputException(
            "%s has format %s, from a later Ictus; this one reads format %s. Upgrade Ictus."
                .formatted(file, found, version));
      }
      if (found < 1) {
        throw damaged(file);
      }
      return reader.readValue(tree);
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  public static BadInputException damaged(Path file) {
    return new BadInputException(file + " is damaged. Move it aside, or restore it from a backup.");
  }
}
