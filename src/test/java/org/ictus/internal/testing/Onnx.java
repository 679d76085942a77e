package org.ictus.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Writes small ONNX networks whose answers are known. The input is "x", and the output "y". The
 * numbers are onnx.proto's fields.
 */
public final class Onnx {
  public static final int FLOAT = 1;
  private static final int INT64 = 7;
  private static final int BOOL = 9;

  /** A protobuf message. */
  public static final class Message {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Each value is a whole number, a text, bytes or a message. */
    public Message with(int field, Object... values) {
      try {
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        for (Object value : values) {
          if (value instanceof Number number) {
            out.writeInt64(field, number.longValue());
          } else if (value instanceof String text) {
            out.writeString(field, text);
          } else {
            out.writeByteArray(
                field, value instanceof Message inner ? inner.bytes.toByteArray() : (byte[]) value);
          }
        }
        out.flush();
        return this;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private final Message graph = new Message().with(2, "test");

  /** A size of -1 is free. */
  public Onnx(int... inputShape) {
    graph.with(11, value("x", FLOAT, inputShape));
  }

  /** Leaves as "power" the sum over channels of the weight times the mean square. */
  public static Onnx power(int samples, double... weights) {
    return new Onnx(-1, weights.length, samples)
        .node("Mul", "x x", "squares")
        .node(
            "ReduceMean",
            "squares",
            "means",
            attribute("axes", 7).with(8, 2),
            attribute("keepdims", 2).with(3, 0))
        .constant("weights", weights)
        .node("MatMul", "means weights", "power");
  }

  /** Gives the power. */
  public static byte[] ofPower(int samples, double... weights) {
    return power(samples, weights).node("Identity", "power", "y").bytes(-1);
  }

  /** Gives one sample of the window. */
  public static byte[] ofSample(int channels, int samples, int channel, int sample) {
    double[] weights = new double[channels * samples];
    weights[channel * samples + sample] = 1;
    return new Onnx(-1, channels, samples)
        .node("Flatten", "x", "flat")
        .constant("weights", weights)
        .node("MatMul", "flat weights", "y")
        .bytes(-1);
  }

  /** Of one channel: 0, but NaN where the mean square passes the limit. */
  public static byte[] nanAbove(int samples, double limit) {
    return power(samples, 1)
        .constant("limit", limit)
        .node("Sub", "limit power", "room")
        .node("Sqrt", "room", "root")
        .node("Sub", "root root", "y")
        .bytes(-1);
  }

  /**
   * Of one channel: 0, but it reads past the end of a table where the mean square passes the limit.
   */
  public static byte[] throwsAbove(int samples, double limit) {
    return power(samples, 1 / limit)
        .node("Cast", "power", "index", attribute("to", 2).with(3, INT64))
        .constant("table", 0)
        .node("Gather", "table index", "y")
        .bytes(-1);
  }

  /**
   * Of one channel: 0, but only after so many turns of a loop where the mean square passes the
   * limit.
   */
  public static byte[] loopsAbove(int samples, double limit, double turns) {
    Message body =
        new Message()
            .with(2, "turn")
            .with(11, value("turn", INT64), value("go", BOOL), value("in", FLOAT, 1))
            .with(1, operator("Identity", "go", "again"), operator("Abs", "in", "out"))
            .with(12, value("again", BOOL), value("out", FLOAT, 1));
    return power(samples, 1 / limit)
        .node("Floor", "power", "times")
        .node("Sign", "times", "over")
        .constant("turns", turns)
        .node("Mul", "over turns", "many")
        .node("Cast", "many", "count", attribute("to", 2).with(3, INT64))
        .constant("zero", 0)
        .node("Loop", "count  zero", "y", attribute("body", 5).with(6, body))
        .bytes(-1);
  }

  /** Imports a network with these flags, and gives the model's path. */
  public static Path imported(byte[] onnx, Path model, String flags) {
    Cli run = tryImport(onnx, model, flags);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return model;
  }

  public static Cli tryImport(byte[] onnx, Path model, String flags) {
    try {
      Path file = Files.write(model.resolveSibling(model.getFileName() + ".onnx"), onnx);
      return Cli.run(
          Stream.concat(
                  Stream.of("import-model", file, "--out", model),
                  Arrays.stream(flags.split(" ", -1)))
              .toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Onnx node(String type, String inputs, String output, Message... attributes) {
    return with(1, operator(type, inputs, output).with(5, (Object[]) attributes));
  }

  public Onnx constant(String name, double... values) {
    ByteBuffer raw =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> raw.putFloat((float) value));
    return with(
        5, new Message().with(1, values.length).with(2, FLOAT).with(8, name).with(9, raw.array()));
  }

  /** Adds to a field of the graph. */
  public Onnx with(int field, Message part) {
    graph.with(field, part);
    return this;
  }

  public byte[] bytes(int... outputShape) {
    return bytes(new Message(), outputShape);
  }

  /** The same, in a model that already has some fields. */
  public byte[] bytes(Message model, int... outputShape) {
    return model
        .with(1, 8)
        .with(8, new Message().with(2, 13))
        .with(7, graph.with(12, value("y", FLOAT, outputShape)))
        .bytes
        .toByteArray();
  }

  public static Message operator(String type, String inputs, String output) {
    return new Message()
        .with(1, inputs.isEmpty() ? new Object[0] : inputs.split(" ", -1))
        .with(2, output)
        .with(4, type);
  }

  public static Message attribute(String name, int type) {
    return new Message().with(1, name).with(20, type);
  }

  public static Message value(String name, int type, int... sizes) {
    var shape = new Message();
    Arrays.stream(sizes)
        .forEach(size -> shape.with(1, size < 0 ? new Message() : new Message().with(1, size)));
    return new Message()
        .with(1, name)
        .with(2, new Message().with(1, new Message().with(1, type).with(2, shape)));
  }
}
