package org.ictus.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Structure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.cli.Main;
import org.ictus.internal.device.lsl.Liblsl;
import org.ictus.internal.device.lsl.Outlet;
import org.ictus.internal.device.lsl.StreamInfo;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.device.serial.SerialLine;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Loopback;
import org.ictus.internal.testing.PseudoTerminal;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twenty-one outages over each transport, shared among seven beds so that they pass quickly. */
class ReconnectionLeakTest {
  private static final int BEDS = 7;
  private static final int ROUNDS = 3;

  /** So wide and fast that each inlet left behind would hold megabytes. */
  private static final List<Map<String, String>> CHANNELS =
      Collections.nCopies(128, Map.of("unit", "uV"));

  private static final long NATIVE_SLACK_BYTES = 20_000_000;

  @TempDir Path folder;

  /** glibc's account of its heap. */
  @Structure.FieldOrder({"before", "mappedBytes", "between", "usedBytes", "after"})
  public static class HeapInfo extends Structure implements Structure.ByValue {
    public long[] before = new long[4];
    public long mappedBytes;
    public long[] between = new long[2];
    public long usedBytes;
    public long[] after = new long[2];
  }

  public interface Libc extends Library {
    HeapInfo mallinfo2();
  }

  /** LSL amplifiers, in a process that can be killed. */
  public static final class Senders {
    private Senders() {}

    static ProcessBuilder command(List<String> names) {
      ProcessBuilder child = Cli.process(names.toArray());
      child
          .command()
          .replaceAll(word -> word.equals(Main.class.getName()) ? Senders.class.getName() : word);
      return child.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    public static void main(String[] names) throws InterruptedException {
      List<Outlet> outlets =
          Stream.of(names)
              .map(n -> new Outlet(n, "EEG", 2000, StreamInfo.Format.FLOAT32, n, CHANNELS))
              .toList();
      while (true) {
        outlets.forEach(
            outlet ->
                outlet.push(new double[CHANNELS.size()], new double[] {Liblsl.clockSeconds()}, 1));
        Thread.sleep(10);
      }
    }
  }

  @Test
  void leavesNoThreadDescriptorOrNativeMemoryBehind() throws Exception {
    Shared.require(Platform.isLinux(), "Linux");
    Loopback.require();
    var beds = new ArrayList<Received>();
    var names = Stream.generate(Loopback::uniqueName).limit(BEDS).toList();
    var cables = Stream.generate(() -> new PseudoTerminal(folder)).limit(BEDS).toList();
    try {
      names.forEach(name -> beds.add(receive("lsl:" + name, "lsl")));
      cables.forEach(cable -> beds.add(receive("serial:" + cable.host(), "bonn")));
      round(names, cables, beds);
      long[] before = leastInUse();

      for (int i = 0; i < ROUNDS; i++) {
        round(names, cables, beds);
      }

      // A leak would leave twenty or more; the JVM's own threads and files come and go by a few.
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(
              () -> {
                long[] after = inUse();
                assertThat(after[0] - before[0]).as("threads").isLessThan(10);
                assertThat(after[1] - before[1]).as("descriptors").isLessThan(10);
                assertThat(after[2] - before[2]).as("native bytes").isLessThan(NATIVE_SLACK_BYTES);
              });
      assertThat(beds).allSatisfy(bed -> assertThat(bed.starts()).hasSize(1));
    } finally {
      beds.forEach(Received::close);
      cables.forEach(PseudoTerminal::close);
    }
  }

  private static void round(List<String> names, List<PseudoTerminal> cables, List<Received> beds)
      throws Exception {
    int[] counts = beds.stream().mapToInt(Received::count).toArray();
    var boards = new ArrayList<SerialLine>();
    for (PseudoTerminal cable : cables) {
      boards.add(SerialLine.open(cable.board(), 115_200));
    }
    Process senders = Loopback.confine(Senders.command(names)).start();
    try {
      Background.until(
          () -> {
            for (SerialLine board : boards) {
              board.write("1\n");
            }
            return IntStream.range(0, counts.length).allMatch(i -> beds.get(i).count() > counts[i]);
          });
    } finally {
      senders.destroyForcibly().waitFor();
    }
    boards.forEach(SerialLine::close);
    cables.forEach(PseudoTerminal::pull);
    beds.forEach(bed -> bed.awaitTrouble(" "));
    cables.forEach(PseudoTerminal::plug);
  }

  /** Searches open sockets of their own, so look between them. */
  private static long[] leastInUse() throws InterruptedException {
    long[] least = inUse();
    for (int i = 0; i < 10; i++) {
      Thread.sleep(20);
      long[] now = inUse();
      Arrays.setAll(least, k -> Math.min(least[k], now[k]));
    }
    return least;
  }

  private static long[] inUse() {
    HeapInfo heap = Native.load("c", Libc.class).mallinfo2();
    return new long[] {
      entries("/proc/self/task"), entries("/proc/self/fd"), heap.usedBytes + heap.mappedBytes
    };
  }

  private static int entries(String folder) {
    return Path.of(folder).toFile().list().length;
  }

  private static Received receive(String source, String profile) {
    return new Received(
        Sources.open(List.of(source), Profiles.resolve(profile), InputOverrides.NONE, 1));
  }
}
