package org.ictus.internal.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;

class KernelTest {
  @Test
  void matchesTheGoldenValues() throws IOException {
    List<String> lines = Files.readAllLines(Shared.path("reference/kernels.csv"));
    assertThat(lines).hasSize(41);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double[] x = vector(cells[2]);
      double expected = Double.parseDouble(cells[4]);

      double value = kernel(cells[0], x.length).apply(x, vector(cells[3]));

      assertThat(value).as(line).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }
  }

  @Test
  void namesAreReadLooselyAndAnUnknownOneListsTheRest() {
    assertThat(KernelName.parse(" Mexican-Hat")).isEqualTo(KernelName.MEXICAN_HAT);
    assertThatThrownBy(() -> KernelName.parse("sigmoid"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fine_gaussian");
  }

  private static Kernel kernel(String id, int width) {
    if (id.equals("cubic_scaled")) {
      return new Kernel(Kernel.Type.POLYNOMIAL, 2, 3);
    }
    KernelName name = KernelName.parse(id);
    return name.forFeatures(KernelName.PRESETS.contains(name) ? width : 2);
  }

  private static double[] vector(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
