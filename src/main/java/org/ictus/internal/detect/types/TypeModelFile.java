package org.ictus.internal.detect.types;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.SafeFiles;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.svm.OneVsOne;
import org.ictus.internal.svm.Standardiser;

/** A type model on disk: JSON with the keys {@code format}, {@code version} and {@code model}. */
public final class TypeModelFile {
  private static final String FORMAT = "ictus-type-model";
  private static final int VERSION = 2;
  private static final long MAX_BYTES = 64L << 20;

  private record Contents(String format, int version, StoredModel model) {}

  private record StoredModel(
      StoredFront front,
      List<String> classes,
      Standardiser scaling,
      OneVsOne svm,
      String trainedOn,
      double accuracy) {
    static StoredModel of(TypeModel model) {
      Conditioning shape = model.front().conditioning();
      var conditioning =
          new StoredConditioning(
              shape.rateHz(),
              shape.montage(),
              Objects.requireNonNull(shape.band()),
              shape.windowSamples(),
              shape.hopSamples());
      return new StoredModel(
          new StoredFront(conditioning, model.front().features()),
          model.classes(),
          model.scaling(),
          model.svm(),
          model.trainedOn(),
          model.accuracy());
    }

    TypeModel restored() {
      StoredConditioning shape = front.conditioning;
      var conditioning =
          new Conditioning(
              shape.rateHz, shape.montage, shape.band, shape.windowSamples, shape.hopSamples);
      if (Stream.concat(classes.stream(), front.features.stream()).anyMatch(Objects::isNull)) {
        throw new BadInputException("a name is missing");
      }
      return new TypeModel(
          new TypeFeatures(conditioning, front.features),
          classes,
          scaling,
          svm,
          trainedOn,
          accuracy);
    }
  }

  private record StoredFront(StoredConditioning conditioning, List<String> features) {}

  private record StoredConditioning(
      double rateHz, Montage montage, Band band, int windowSamples, int hopSamples) {}

  private TypeModelFile() {}

  public static void write(TypeModel model, Path file) {
    SafeFiles.replace(file, Json.line(new Contents(FORMAT, VERSION, StoredModel.of(model))) + "\n");
  }

  public static TypeModel read(Path file) {
    JsonNode tree = tree(file);
    if (!FORMAT.equals(tree.path("format").asText())) {
      throw notATypeModel(file);
    }
    if (tree.path("version").asDouble() > VERSION) {
      throw new BadInputException(
          "%s is a type model of format %s, from a later Ictus; this one reads up to %s. Upgrade Ictus."
              .formatted(file, tree.path("version"), VERSION));
    }
    if (tree.path("version").asInt() == 1 && tree.path("model") instanceof ObjectNode model) {
      model.put("accuracy", Double.NaN);
    }
    try {
      return Json.MAPPER
          .readerFor(Contents.class)
          .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .<Contents>readValue(tree)
          .model()
          .restored();
    } catch (IOException | BadInputException e) {
      String why =
          (e instanceof IOException ? e.getCause() : e) instanceof BadInputException bad
              ? bad.getMessage()
              : "its fields are not a type model's";
      throw new BadInputException(
          "The type model %s is damaged: %s. Copy it again, or train it again."
              .formatted(file, why),
          e);
    }
  }

  private static JsonNode tree(Path file) {
    try {
      if (!Files.isRegularFile(file) && Files.exists(file)) {
        throw notATypeModel(file);
      }
      if (Files.size(file) > MAX_BYTES) {
        throw notATypeModel(file);
      }
      return Json.MAPPER.readTree(Files.readAllBytes(file));
    } catch (JsonProcessingException | CharConversionException e) {
      throw notATypeModel(file);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  private static BadInputException notATypeModel(Path file) {
    return new BadInputException(
        file
            + " is not a whole type model. Make one with 'ictus reproduce seizure-type --data TUSZ --out FILE'.");
  }
}
