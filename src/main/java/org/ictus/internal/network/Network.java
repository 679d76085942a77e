package org.ictus.internal.network;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** An ONNX network as a model file holds it. Immutable, and shared between beds. */
public final class Network {
  public static final int MAX_MEGABYTES = 64;

  /** A call that takes longer is stopped, since a network can loop for ever. */
  public static final int MAX_SECONDS = 5;

  private static final int MAX_SMOOTHED_WINDOWS = 600;

  @JsonProperty private final int smoothedWindows;
  @JsonProperty private final byte[] onnx;
  private @Nullable OnnxSession session;

  /** Scores windows of one size. */
  public interface Runner {
    /** Takes a buffer from {@link #newWindow}, filled one channel after another. */
    double score(FloatBuffer microvolts) throws NetworkFailure;
  }

  /** The score is the mean of the answers for so many windows. */
  @JsonCreator
  public Network(
      @JsonProperty("smoothed_windows") int smoothedWindows, @JsonProperty("onnx") byte[] onnx) {
    if (smoothedWindows < 1 || smoothedWindows > MAX_SMOOTHED_WINDOWS) {
      throw new BadInputException("Smoothing must span 1 to " + MAX_SMOOTHED_WINDOWS + " windows.");
    }
    this.smoothedWindows = smoothedWindows;
    this.onnx = Objects.requireNonNull(onnx);
  }

  /** Memory that the runtime reads in place. */
  public static FloatBuffer newWindow(int channels, int samples) {
    return ByteBuffer.allocateDirect(channels * samples * Float.BYTES)
        .order(ByteOrder.nativeOrder())
        .asFloatBuffer();
  }

  public int smoothedWindows() {
    return smoothedWindows;
  }

  public int bytes() {
    return onnx.length;
  }

  /**
   * Loads it the first time, or refuses it. A network belongs to one model, so the size never
   * changes.
   */
  public synchronized Runner open(int channels, int samples) {
    try {
      if (session == null) {
        session = new OnnxSession(onnx, channels, samples);
      }
      return session::score;
    } catch (LinkageError e) {
      throw new BadInputException(
          "It needs ONNX Runtime, which does not load here (%s). Ictus has it for Linux on x86-64 and Arm and for Windows on x86-64, and unpacks it into %s."
              .formatted(
                  Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                  System.getProperty("java.io.tmpdir")),
          e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && smoothedWindows == that.smoothedWindows
        && Arrays.equals(onnx, that.onnx);
  }

  @Override
  public int hashCode() {
    return 31 * onnx.length + smoothedWindows;
  }
}
