package org.ictus.internal.soak;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ictus.internal.common.Numbers;

/** What another JVM on Linux holds. */
record ProcessUsage(long threads, long descriptors, long residentMegabytes, double heapMegabytes) {
  private static final int LOOKS = 10;

  /** The least of several looks, since searches and deliveries hold threads and sockets briefly. */
  static ProcessUsage of(Process process) throws IOException, InterruptedException {
    double heap = liveHeapBytes(process) / 1e6;
    Path proc = Path.of("/proc", Long.toString(process.pid()));
    long threads = Long.MAX_VALUE;
    long descriptors = Long.MAX_VALUE;
    for (int i = 0; i < LOOKS; i++) {
      threads = Math.min(threads, proc.resolve("task").toFile().list().length);
      descriptors = Math.min(descriptors, proc.resolve("fd").toFile().list().length);
      Thread.sleep(200);
    }
    return new ProcessUsage(
        threads,
        descriptors,
        number("VmRSS:\\s*(\\d+)", Files.readString(proc.resolve("status"))) / 1000,
        heap);
  }

  /** A class histogram collects garbage first. */
  private static long liveHeapBytes(Process process) throws IOException {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Process query =
        new ProcessBuilder(jcmd.toString(), Long.toString(process.pid()), "GC.class_histogram")
            .start();
    return number(
        "Total\\s+\\d+\\s+(\\d+)",
        new String(query.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }

  private static long number(String pattern, String text) {
    return Long.parseLong(
        Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1));
  }

  /** The allowances cover pools and the compiler; a leak at each outage soon passes them. */
  boolean grewFrom(ProcessUsage start, double expectedHeapMegabytes) {
    return threads > start.threads + 8
        || descriptors > start.descriptors + 16
        || residentMegabytes > start.residentMegabytes + 80
        || heapMegabytes > start.heapMegabytes + expectedHeapMegabytes + 8;
  }

  @Override
  public String toString() {
    return "%s threads, %s descriptors, %s MB resident, %s MB of heap after GC"
        .formatted(threads, descriptors, residentMegabytes, Numbers.fixed(heapMegabytes, 1));
  }
}
