package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flags, routes and fields may be added, but none that was released may go or change its type. */
class ReleasedInterfaceTest {
  @TempDir Path scratch;

  @Test
  void everyFlagAndLibraryMethodIsStillThere() throws IOException {
    assertKeeps("flags.txt", CommandTour.flagsAndLibrary());
  }

  @Test
  void everyCommandStillPrintsItsFields() throws IOException {
    assertKeeps("outputs.txt", CommandTour.outputs(scratch));
  }

  @Test
  void everyRouteEventAndMetricStillHasItsFields() throws IOException {
    assertKeeps("ward.txt", WardTour.run(scratch));
  }

  private static void assertKeeps(String list, Surface now) throws IOException {
    List<String> released = Released.lines(list);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !now.lines().contains(line)))
        .as("released, and now gone")
        .isEmpty();
  }

  /** Writes the lists for the build on the class path into an empty folder. */
  public static void main(String[] arguments) throws IOException {
    Path out = Path.of(arguments[0]);
    Files.write(out.resolve("flags.txt"), CommandTour.flagsAndLibrary().essentials());
    Files.write(out.resolve("ward.txt"), WardTour.run(out).essentials());
    Files.write(out.resolve("outputs.txt"), CommandTour.outputs(out).essentials());
  }
}
