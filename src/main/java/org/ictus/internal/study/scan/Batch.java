package org.ictus.internal.study.scan;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.dataset.LeftOut;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Sensitivity;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.study.report.Progress;

/** Scans many recordings, one a core at a time. A bad file is noted, and the rest go on. */
public final class Batch {
  private static final int PERCENT = 100;

  /**
   * What to do with each recording.
   *
   * @param models gives the model for a recording, on any thread
   * @param forTemple whether to write {@code .csv_bi} too
   * @param trends whether to write {@code _trends.csv} too
   */
  public record Settings(
      InputOverrides overrides,
      Function<Recording, Model> models,
      Sensitivity sensitivity,
      Path out,
      boolean forTemple,
      boolean trends) {}

  /** Both lists are in the order of the input. */
  public record Result(List<Scan> scans, List<LeftOut> failures) {}

  private record Job(Path recording, ScanFiles files) {}

  private final Settings settings;
  private final List<Job> jobs = new ArrayList<>();
  private final List<LeftOut> failures = new ArrayList<>();
  private final Map<Model, String> hashes = Collections.synchronizedMap(new IdentityHashMap<>());
  private final AtomicLong percentsDone = new AtomicLong();

  private Batch(Settings settings) {
    this.settings = settings;
  }

  /** Scans these files, folders and zips, and shows progress on {@code err}. */
  public static Result run(List<Path> inputs, Settings settings, PrintWriter err)
      throws InterruptedException {
    if (Files.exists(settings.out) && !Files.isDirectory(settings.out)) {
      throw new BadInputException("--out " + settings.out + " is a file. Name a folder.");
    }
    var batch = new Batch(settings);
    batch.plan(inputs);
    List<Scan> scans = batch.jobs.isEmpty() ? List.of() : batch.scanAll(err);
    return new Result(scans, List.copyOf(batch.failures));
  }

  private void plan(List<Path> inputs) {
    var seen = new HashSet<Path>();
    var claimed = new HashMap<String, Path>();
    for (Path given : RecordingFiles.withoutTheirLabels(inputs)) {
      for (Path file : recordingsUnder(given)) {
        if (!seen.add(InputFiles.identity(file))) {
          continue;
        }
        var files =
            new ScanFiles(
                settings.out.resolve(RecordingFiles.relative(given, file)), settings.forTemple);
        // In lower case, since many file systems would take two such names for one.
        Path other = claimed.putIfAbsent(files.events().toString().toLowerCase(Locale.ROOT), file);
        if (other == null) {
          jobs.add(new Job(file, files));
        } else {
          failures.add(
              new LeftOut(
                  file,
                  "%s and %s would both be written to %s. Give the folder above them, or scan it with another --out."
                      .formatted(file, other, files.events())));
        }
      }
    }
  }

  private List<Path> recordingsUnder(Path given) {
    try {
      return RecordingFiles.expand(List.of(given));
    } catch (BadInputException none) {
      failures.add(new LeftOut(given, String.valueOf(none.getMessage())));
      return List.of();
    }
  }

  private List<Scan> scanAll(PrintWriter err) throws InterruptedException {
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Math.min(jobs.size(), Runtime.getRuntime().availableProcessors()),
            task -> new Thread(task, "ictus-scan"));
    try (Progress progress = Progress.start(err, "Scanning " + jobs.size() + " file(s)", PERCENT)) {
      List<Future<Scan>> futures =
          jobs.stream().map(job -> pool.submit(() -> scan(job, new Share(progress)))).toList();
      var scans = new ArrayList<Scan>();
      for (int i = 0; i < jobs.size(); i++) {
        try {
          scans.add(futures.get(i).get());
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof BadInputException bad)) {
            throw new IllegalStateException(
                "Scanning " + jobs.get(i).recording + " failed: " + e.getCause(), e);
          }
          failures.add(new LeftOut(jobs.get(i).recording, String.valueOf(bad.getMessage())));
        }
      }
      return scans;
    } finally {
      pool.shutdownNow();
    }
  }

  private Scan scan(Job job, Share share) {
    try {
      Recording recording = Recordings.open(job.recording, settings.overrides);
      job.files.requireReplaceable();
      if (settings.trends) {
        // First, since a recording that the detector refuses has trends all the same.
        TrendTable.write(recording, job.files.trends());
      }
      Model model = settings.models.apply(recording);
      Scan scan = Scanner.scan(recording, model, settings.sensitivity, share);
      job.files.write(scan, hashes.computeIfAbsent(model, ModelFile::hash));
      return scan;
    } finally {
      share.accept(1);
    }
  }

  /** Moves the one bar on by a single recording's progress. */
  private final class Share implements DoubleConsumer {
    private final Progress progress;
    private int reported;

    Share(Progress progress) {
      this.progress = progress;
    }

    @Override
    public void accept(double done) {
      for (; reported < Math.min(PERCENT, (int) (done * PERCENT)); reported++) {
        if (percentsDone.incrementAndGet() % jobs.size() == 0) {
          progress.step();
        }
      }
    }
  }
}
