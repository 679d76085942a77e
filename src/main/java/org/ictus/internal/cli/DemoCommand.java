package org.ictus.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.config.BedOptions;
import org.ictus.internal.config.RunOptions;
import org.ictus.internal.device.synthetic.DemoRecording;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Watch a bundled synthetic recording with a seizure in it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  ictus demo --speed 2"})
final class DemoCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin BedOptions bed;
  @Mixin RunOptions run;

  @Override
  public Integer call() throws InterruptedException {
    try (var folder = new TemporaryFolder()) {
      String recording = DemoRecording.unpack(folder.path()).toString();
      spec.commandLine()
          .getErr()
          .printf(
              "The demo's EEG is synthetic. Its seizure begins %s s in.%n",
              Numbers.plain(SyntheticEeg.SEIZURE.onsetSeconds()));
      return Monitoring.run(run.request(bed.request(List.of(recording))), spec);
    }
  }
}
