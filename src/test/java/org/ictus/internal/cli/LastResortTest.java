package org.ictus.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.ictus.internal.common.Threads;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastResortTest {
  /** A process whose main thread would wait for ever, while another meets the named end. */
  static final class Doomed {
    @SuppressWarnings("JdkObsolete") // Small nodes fill the heap to its last bytes.
    private static final List<Object> HOARD = new LinkedList<>();

    private Doomed() {}

    public static void main(String[] arguments) throws InterruptedException {
      LastResort.install();
      Threads.named("worker").newThread(() -> fail(arguments[0])).start();
      new CountDownLatch(1).await();
    }

    private static void fail(String how) {
      while (how.equals("memory")) {
        HOARD.add(new Object());
      }
      throw new IllegalStateException("the cause, with " + HOARD.size());
    }
  }

  @ParameterizedTest
  @CsvSource({"memory, out of memory", "bug, the cause"})
  void aProcessThatCannotGoOnSaysWhyAndExits(String how, String words) throws Exception {
    ProcessBuilder command = Cli.process(how);
    command.command().set(command.command().indexOf(Main.class.getName()), Doomed.class.getName());
    command.command().add(1, "-Xmx16m");

    Process process = command.start();

    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains(words);
    assertThat(process.waitFor()).isEqualTo(1);
  }
}
