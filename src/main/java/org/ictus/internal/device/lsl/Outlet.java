package org.ictus.internal.device.lsl;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Map;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/** An LSL stream that this process publishes. Any thread may use it. */
public final class Outlet implements AutoCloseable {
  private static final int BUFFER_SECONDS = 360;
  private static final long LINGER_MILLIS = 500;

  private final LslApi lsl = Liblsl.api();
  private final int channels;
  private @Nullable Pointer handle;

  /**
   * Announces a stream.
   *
   * @param rateHz zero for an irregular stream
   * @param channels each channel's description, such as its {@code label} and {@code unit}
   */
  public Outlet(
      String name,
      String type,
      double rateHz,
      StreamInfo.Format format,
      String sourceId,
      List<Map<String, String>> channels) {
    this.channels = channels.size();
    Pointer info =
        lsl.lsl_create_streaminfo(name, type, channels.size(), rateHz, format.code(), sourceId);
    if (info == null) {
      throw new BadInputException("liblsl refuses a stream named '" + name + "'.");
    }
    try {
      Pointer list = lsl.lsl_append_child(lsl.lsl_get_desc(info), "channels");
      for (Map<String, String> description : channels) {
        Pointer channel = lsl.lsl_append_child(list, "channel");
        description.forEach((key, value) -> lsl.lsl_append_child_value(channel, key, value));
      }
      handle = lsl.lsl_create_outlet(info, 0, BUFFER_SECONDS);
    } finally {
      lsl.lsl_destroy_streaminfo(info);
    }
    if (handle == null) {
      throw new BadInputException(
          "Cannot publish LSL stream '"
              + name
              + "'. Check that the network is up and has free ports.");
    }
  }

  public synchronized boolean hasConsumers() {
    return handle != null && lsl.lsl_have_consumers(handle) != 0;
  }

  /** Sends {@code count} samples, each with its time by {@link Liblsl#clockSeconds}. */
  public synchronized void push(double[] values, double[] stamps, int count) {
    if (handle != null) {
      check(
          lsl.lsl_push_chunk_dtn(handle, values, new NativeLong((long) count * channels), stamps));
    }
  }

  /** Sends one marker, stamped now. */
  public synchronized void push(String marker) {
    if (handle != null) {
      check(lsl.lsl_push_sample_str(handle, new String[] {marker}));
    }
  }

  private static void check(int error) {
    if (error < 0) {
      throw new IllegalStateException("liblsl could not send a sample: error " + error);
    }
  }

  /** Gives receivers time to read the last samples, which they discard once the stream closes. */
  public void linger() throws InterruptedException {
    if (hasConsumers()) {
      Thread.sleep(LINGER_MILLIS);
    }
  }

  @Override
  public synchronized void close() {
    if (handle != null) {
      lsl.lsl_destroy_outlet(handle);
      handle = null;
    }
  }
}
