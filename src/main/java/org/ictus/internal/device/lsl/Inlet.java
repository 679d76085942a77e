package org.ictus.internal.device.lsl;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.ictus.internal.common.Threads;
import org.ictus.internal.device.live.LiveSource;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.live.SenderChannels;

/** A connection to one numeric LSL stream. For one thread. */
final class Inlet implements AutoCloseable {
  static final int MAX_PULL_SAMPLES = 512;

  private static final int BUFFER_SECONDS = 360;
  private static final double PULL_SECONDS = 0.1;
  private static final double STEP_SECONDS = 0.5;
  private static final int CONNECT_STEPS = 20;
  private static final long LET_GO_AFTER_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final double CLOCK_PROBE_SECONDS = 0.9;

  private final LslApi lsl = Liblsl.api();
  private final StreamInfo stream;
  private final Pointer handle;
  private final Memory nativeValues;
  private final Memory nativeStamps = new Memory((long) MAX_PULL_SAMPLES * Double.BYTES);
  private final int[] error = new int[1];

  Inlet(StreamInfo stream, Pointer info) throws Outage {
    this.stream = stream;
    // liblsl's own recovery is silent, can hang, and does not ask whose signal has come back.
    Pointer created = lsl.lsl_create_inlet(info, BUFFER_SECONDS, 0, /* recover= */ 0);
    if (created == null) {
      throw unreachable(stream);
    }
    handle = created;
    nativeValues = new Memory((long) MAX_PULL_SAMPLES * stream.channels() * Double.BYTES);
  }

  StreamInfo stream() {
    return stream;
  }

  /** How many samples have arrived and not been pulled. */
  int waiting() {
    return lsl.lsl_samples_available(handle);
  }

  /** Each channel's label and unit; empty where the stream does not say. */
  List<SenderChannels.Input> inputs() throws Outage, InterruptedException {
    Pointer info;
    int step = 0;
    do {
      error[0] = 0; // This call alone leaves an earlier error standing when it succeeds.
      info = lsl.lsl_get_fullinfo(handle, STEP_SECONDS, error);
    } while (shouldRetry(++step));
    if (info == null) {
      throw unreachable(stream);
    }
    try {
      var inputs = new ArrayList<SenderChannels.Input>();
      Pointer channel = lsl.lsl_child(lsl.lsl_child(lsl.lsl_get_desc(info), "channels"), "channel");
      for (; channel != null; channel = lsl.lsl_next_sibling_n(channel, "channel")) {
        String label = lsl.lsl_child_value_n(channel, "label").strip();
        inputs.add(
            new SenderChannels.Input(
                label.isEmpty() ? lsl.lsl_child_value_n(channel, "name").strip() : label,
                lsl.lsl_child_value_n(channel, "unit").strip(),
                lsl.lsl_child_value_n(channel, "scaling_factor").strip()));
      }
      while (inputs.size() < stream.channels()) {
        inputs.add(SenderChannels.Input.UNDESCRIBED);
      }
      return inputs.subList(0, stream.channels());
    } finally {
      lsl.lsl_destroy_streaminfo(info);
    }
  }

  /** Subscribes; the sender queues samples for this inlet from now on. */
  void open() throws Outage, InterruptedException {
    int step = 0;
    do {
      lsl.lsl_open_stream(handle, STEP_SECONDS, error);
    } while (shouldRetry(++step));
  }

  /**
   * What to add to the sender's time stamps to have them by this machine's LSL clock; NaN if the
   * sender does not answer. The first call takes most of a second.
   */
  double clockCorrectionSeconds() {
    return clockCorrectionSeconds(CLOCK_PROBE_SECONDS);
  }

  /** The same without waiting: liblsl goes on measuring it, once it has been asked. */
  double latestClockCorrectionSeconds() {
    return clockCorrectionSeconds(0);
  }

  private double clockCorrectionSeconds(double waitSeconds) {
    error[0] = 0;
    double correction = lsl.lsl_time_correction(handle, waitSeconds, error);
    return error[0] == 0 ? correction : Double.NaN;
  }

  /** Waits are short and repeated, so that an interrupt is seen between them. */
  private boolean shouldRetry(int step) throws Outage, InterruptedException {
    if (error[0] == 0) {
      return false;
    }
    LiveSource.stopIfInterrupted();
    if (error[0] != LslApi.ERROR_TIMEOUT || step == CONNECT_STEPS) {
      throw unreachable(stream);
    }
    return true;
  }

  /**
   * Waits briefly for one sample, then takes all that have arrived. They go into the arrays from
   * sample {@code at} on.
   */
  int pull(double[] values, double[] stamps, int at) throws Outage, InterruptedException {
    LiveSource.stopIfInterrupted();
    int width = stream.channels();
    stamps[at] = lsl.lsl_pull_sample_d(handle, nativeValues, width, PULL_SECONDS, error);
    if (error[0] != 0 && error[0] != LslApi.ERROR_TIMEOUT) {
      throw new Outage(
          "LSL stream '%s' has closed. Check that the amplifier's program is running, and the network."
              .formatted(stream.name()));
    }
    if (stamps[at] == 0) {
      return 0;
    }
    nativeValues.read(0, values, at * width, width);
    long room = MAX_PULL_SAMPLES - 1;
    NativeLong pulled =
        lsl.lsl_pull_chunk_d(
            handle,
            nativeValues,
            nativeStamps,
            new NativeLong(room * width),
            new NativeLong(room),
            0,
            error);
    int more = pulled.intValue() / width;
    nativeValues.read(0, values, (at + 1) * width, more * width);
    nativeStamps.read(0, stamps, at + 1, more);
    return 1 + more;
  }

  private static Outage unreachable(StreamInfo stream) {
    return new Outage(
        "LSL stream %s is announced, but does not accept a connection. Check that no firewall blocks TCP ports 16572-16604."
            .formatted(stream.describe()));
  }

  /**
   * liblsl sleeps for half a second as it lets go, and Java does not exit while it does. That would
   * be blind time in a restart, so it is left until a process that is stopping has gone.
   */
  @Override
  public void close() {
    Threads.named("inlet-closer")
        .newThread(
            () -> {
              LockSupport.parkNanos(LET_GO_AFTER_NANOS);
              lsl.lsl_destroy_inlet(handle);
            })
        .start();
    nativeValues.close();
    nativeStamps.close();
  }
}
