package org.ictus.internal.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.internal.device.synthetic.DemoRecording;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapNeedTest {
  @Test
  void aWardTooLargeForItsHeapIsRefusedWithTheFlagThatFits(@TempDir Path folder) throws Exception {
    Path recording = DemoRecording.unpack(folder);
    String beds =
        IntStream.range(0, 300)
            .mapToObj(i -> "  - {bed: b" + i + ", source: '" + recording + "'}\n")
            .collect(Collectors.joining());
    ProcessBuilder ward =
        Cli.process(
            "ward",
            Files.writeString(folder.resolve("ward.yaml"), "beds:\n" + beds),
            "--http",
            "off");
    ward.command().add(1, "-Xmx64m");

    Process process = ward.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .matches("ictus: These 300 beds need about \\d+ MB .*-Xmx\\d+m.*\\s*");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
