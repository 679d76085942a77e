package org.ictus.internal.network;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Threads;
import org.jspecify.annotations.Nullable;

/** A network, loaded into ONNX Runtime. Any number of threads may run it, each on its own time. */
final class OnnxSession {
  private static final OrtEnvironment RUNTIME = runtime();
  private static final ScheduledExecutorService DEADLINES = Threads.timer("network-deadline");
  private static final Cleaner CLEANER = Cleaner.create();
  private static final String ONE_SCORE =
      "Ictus needs one float32 score for each batch row, as [batch] or [batch, 1].";

  private final OrtSession session;
  private final String input;
  private final long[] shape;

  OnnxSession(byte[] onnx, int channels, int samples) {
    OnnxAudit.requireSelfContained(onnx);
    shape = new long[] {1, channels, samples};
    try (var options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      // The runtime would otherwise also take its own format, which the audit cannot read.
      options.addConfigEntry("session.load_model_format", "ONNX");
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      session = RUNTIME.createSession(onnx, options);
      CLEANER.register(this, closer(session));
      input = checkedInput(session.getInputInfo().values());
      checkOutput(session.getOutputInfo().values());
    } catch (OrtException e) {
      throw new BadInputException(
          "ONNX Runtime " + RUNTIME.getVersion() + " cannot load it: " + reason(e), e);
    }
  }

  double score(FloatBuffer microvolts) throws NetworkFailure {
    try (var run = new Run();
        OnnxTensor window = OnnxTensor.createTensor(RUNTIME, microvolts, shape)) {
      return run.on(window);
    } catch (OrtException e) {
      throw new NetworkFailure("The network failed: " + reason(e), /* tooSlow= */ false);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** One call, which is stopped at the time limit. */
  private final class Run implements AutoCloseable {
    private final OrtSession.RunOptions options = new OrtSession.RunOptions();
    private boolean closed;
    private volatile boolean stopped;

    Run() throws OrtException {}

    double on(OnnxTensor window) throws OrtException, NetworkFailure {
      Future<?> deadline = DEADLINES.schedule(this::stop, Network.MAX_SECONDS, TimeUnit.SECONDS);
      try (OrtSession.Result result = session.run(Map.of(input, window), options)) {
        var answer = (OnnxTensor) result.get(0);
        if (answer.getInfo().getNumElements() != 1) {
          throw new NetworkFailure(
              "The network gave " + describe(answer.getInfo()) + " for one window. " + ONE_SCORE,
              /* tooSlow= */ false);
        }
        return answer.getFloatBuffer().get();
      } catch (OrtException e) {
        if (stopped) {
          throw new NetworkFailure(
              "The network took over " + Network.MAX_SECONDS + " s on one window, and was stopped.",
              /* tooSlow= */ true);
        }
        throw e;
      } finally {
        deadline.cancel(false);
      }
    }

    private synchronized @Nullable Void stop() throws OrtException {
      stopped = true;
      if (!closed) {
        options.setTerminate(true);
      }
      return null;
    }

    @Override
    public synchronized void close() {
      closed = true;
      options.close();
    }
  }

  private String checkedInput(Collection<NodeInfo> inputs) {
    if (inputs.size() != 1
        || !(inputs.iterator().next().getInfo() instanceof TensorInfo tensor)
        || !fits(tensor)) {
      throw new BadInputException(
          "It takes %s. Its channels, rate and window need one input of float32 [batch, %s, %s]: batch, channels, samples."
              .formatted(describe(inputs), shape[1], shape[2]));
    }
    return inputs.iterator().next().getName();
  }

  private boolean fits(TensorInfo tensor) {
    long[] sizes = tensor.getShape();
    boolean fits = tensor.type == OnnxJavaType.FLOAT && sizes.length == shape.length;
    for (int axis = 0; fits && axis < sizes.length; axis++) {
      fits = sizes[axis] < 0 || sizes[axis] == shape[axis];
    }
    return fits;
  }

  private static void checkOutput(Collection<NodeInfo> outputs) {
    if (outputs.size() != 1
        || !(outputs.iterator().next().getInfo() instanceof TensorInfo tensor)
        || tensor.type != OnnxJavaType.FLOAT
        || Arrays.stream(tensor.getShape()).anyMatch(size -> size > 1)) {
      throw new BadInputException("It gives " + describe(outputs) + ". " + ONE_SCORE);
    }
  }

  private static String describe(Collection<NodeInfo> values) {
    return values.isEmpty()
        ? "nothing"
        : values.stream()
            .map(
                value ->
                    value.getInfo() instanceof TensorInfo tensor
                        ? describe(tensor)
                        : "a sequence or map")
            .collect(Collectors.joining(" and "));
  }

  private static String describe(TensorInfo tensor) {
    String type =
        switch (tensor.type) {
          case FLOAT -> "float32";
          case DOUBLE -> "float64";
          default -> tensor.type.name().toLowerCase(Locale.ROOT);
        };
    return Arrays.stream(tensor.getShape())
        .mapToObj(size -> size < 0 ? "any" : Long.toString(size))
        .collect(Collectors.joining(", ", type + " [", "]"));
  }

  /** Without the error's code, and the place in the runtime's source. */
  private static String reason(OrtException e) {
    String text =
        String.valueOf(e.getMessage())
            .replaceFirst("^Error code - \\w+ - message: ", "")
            .replaceAll("/\\S+\\.(cc|h):\\d+ (.{0,400}?\\)( const)? )?", "")
            .replaceAll("\\s+", " ")
            .strip();
    return text.substring(0, Math.min(text.length(), 400));
  }

  private static Runnable closer(OrtSession session) {
    return () -> {
      try {
        session.close();
      } catch (OrtException e) {
        Threads.report("Closing a network", e);
      }
    };
  }

  private static OrtEnvironment runtime() {
    OrtEnvironment runtime =
        OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL, "ictus");
    try {
      runtime.setTelemetry(false);
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
    return runtime;
  }
}
