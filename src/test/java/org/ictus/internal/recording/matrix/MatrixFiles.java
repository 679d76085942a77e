package org.ictus.internal.recording.matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.recording.io.InputFiles;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes the same two channels, C3 and C4 at 100 Hz, as BrainVision, Persyst and EEGLAB keep them.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** A stored value: whole, positive, and different in each channel. */
  public static int value(int row, int channel) {
    return 10 + (row * (7 + channel) + channel) % 89;
  }

  public static double[] values(int rows, int channel, double gain) {
    return IntStream.range(0, rows).mapToDouble(row -> gain * value(row, channel)).toArray();
  }

  public static byte[] binary(int rows, SampleType type, ByteOrder order, boolean byChannel) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * rows * type.bytes()).order(order);
    for (int i = 0; i < 2 * rows; i++) {
      int value = byChannel ? value(i % rows, i / rows) : value(i / 2, i % 2);
      switch (type) {
        case INT32 -> bytes.putInt(value);
        case FLOAT32 -> bytes.putFloat(value);
        default -> bytes.putShort((short) value);
      }
    }
    return bytes.array();
  }

  public static byte[] shorts(int rows) {
    return binary(rows, SampleType.INT16, ByteOrder.LITTLE_ENDIAN, false);
  }

  /**
   * {@code settings} goes on from the common ones, and {@code ~} ends a line. Values are steps of
   * 0.5 µV.
   */
  public static Path brainVision(Path header, String settings, byte[] data, String... markers)
      throws IOException {
    String name = InputFiles.stem(header);
    Files.write(header.resolveSibling(name + ".eeg"), data);
    Files.writeString(
        header.resolveSibling(name + ".vmrk"),
        "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
            + IntStream.range(0, markers.length)
                .mapToObj(i -> "Mk" + (i + 1) + "=" + markers[i] + "\n")
                .collect(Collectors.joining()));
    return Files.writeString(
        header,
        ("Brain Vision Data Exchange Header File Version 1.0~[Common Infos]~DataFile=$b.eeg~MarkerFile=$b.vmrk~NumberOfChannels=2~SamplingInterval=10000~"
                + settings
                + "~[Channel Infos]~Ch1=C3,,0.5,\u00b5V~Ch2=C4,,0.0005,mV~")
            .replace('~', '\n'));
  }

  public static Path brainVision(Path header, int rows, String... markers) throws IOException {
    return brainVision(
        header, "DataFormat=BINARY~[Binary Infos]~BinaryFormat=INT_16", shorts(rows), markers);
  }

  /** Its channel map lists C4 first. */
  public static Path persyst(Path header, int rows, String moreSections) throws IOException {
    byte[] data = shorts(rows);
    Files.write(
        header.resolveSibling("samples.dat"),
        ByteBuffer.allocate(6 + data.length).position(6).put(data).array());
    return Files.writeString(
        header,
        ("[FileInfo]~File=C:\\EEG\\samples.dat~FileType=Interleaved~SamplingRate=100~HeaderLength=6~Calibration=0.5~WaveformCount=2~DataType=0~"
                + "[Patient]~First=Zoe~TestDate=03/02/2021~TestTime=23:59:58~[ChannelMap]~C4-Ref=2~C3-Ref=1~"
                + moreSections)
            .replace('~', '\n'));
  }

  /** A data set with a seizure from 1 s to 3 s, and a boundary after 5 s. */
  public static Struct eeglab(int rows, MatlabType type) {
    Matrix data = Mat5.newMatrix(2, rows, type);
    for (int i = 0; i < 2 * rows; i++) {
      data.setDouble(i, value(i / 2, i % 2));
    }
    return Mat5.newStruct()
        .set("setname", Mat5.newString("night"))
        .set("data", data)
        .set("nbchan", Mat5.newScalar(2))
        .set("pnts", Mat5.newScalar(rows))
        .set("trials", Mat5.newScalar(1))
        .set("srate", Mat5.newScalar(100))
        .set(
            "chanlocs",
            Mat5.newStruct(1, 2)
                .set("labels", 0, Mat5.newString("C3"))
                .set("labels", 1, Mat5.newString("C4")))
        .set(
            "event",
            Mat5.newStruct(1, 2)
                .set("type", 0, Mat5.newString("seizure"))
                .set("latency", 0, Mat5.newScalar(101))
                .set("duration", 0, Mat5.newScalar(200))
                .set("type", 1, Mat5.newString("boundary"))
                .set("latency", 1, Mat5.newScalar(500.5)));
  }

  public static Path save(Path file, Struct set, boolean compressed) throws IOException {
    Files.deleteIfExists(file);
    try (Sink sink = Sinks.newStreamingFile(file.toFile())) {
      Mat5.newWriter(sink)
          .setDeflateLevel(compressed ? 1 : 0)
          .writeMat(Mat5.newMatFile().addArray("EEG", set));
    }
    return file;
  }
}
