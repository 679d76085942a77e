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
import java.util.Set;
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
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.reading.Analysis;
import org.ictus.internal.reading.FileReading;
import org.ictus.internal.recording.Recording;
import org.ictus.internal.recording.RecordingFiles;
import org.ictus.internal.recording.Recordings;
import org.ictus.internal.recording.io.InputFiles;
import org.ictus.internal.recording.io.LabelNames;
import org.ictus.internal.study.Progress;

/** Scans many recordings, one a core at a time. A bad file is noted, and the rest go on. */
public final class Batch {
  private static final int PERCENT = 100;

  /**
   * What to do with each recording.
   *
   * @param models gives the model for a recording, on any thread
   * @param out a folder or, for one recording, its {@code .tsv}
   */
  public record Settings(
      InputOverrides overrides,
      Function<Recording, Model> models,
      OperatingPoint point,
      Path out,
      Set<Extra> extras) {
    private boolean namesOneFile() {
      return InputFiles.extension(out).equals("tsv") && !Files.isDirectory(out);
    }

    /** Where a file goes that concerns the whole batch. */
    public Path beside(String name) {
      return namesOneFile() ? out.resolveSibling(name) : out.resolve(name);
    }
  }

  /** The files that are written only on request. */
  public enum Extra {
    CSV_BI,
    SCORES,
    TRENDS,
    REPORT
  }

  /** Both lists are in the order of the input. The report is empty unless it was asked for. */
  public record Result(List<Scan> scans, List<LeftOut> failures, ScanReport report) {
    public void writeReport(Path file) {
      report.write(this, file);
    }
  }

  private record Job(int place, Path recording, ScanFiles files) {}

  private final Settings settings;
  private final List<Job> jobs = new ArrayList<>();
  private final List<LeftOut> failures = new ArrayList<>();
  private final Map<Model, String> hashes = Collections.synchronizedMap(new IdentityHashMap<>());
  private final ScanReport report = new ScanReport();
  private final AtomicLong percentsDone = new AtomicLong();

  private Batch(Settings settings) {
    this.settings = settings;
  }

  /** Scans these files, folders and zips, and shows progress on {@code err}. */
  public static Result run(List<Path> inputs, Settings settings, PrintWriter err)
      throws InterruptedException {
    if (Files.isRegularFile(settings.out) && !settings.namesOneFile()) {
      throw new BadInputException(
          "--out " + settings.out + " is a file. Name a folder, or a .tsv for one recording.");
    }
    var batch = new Batch(settings);
    batch.plan(inputs);
    List<Scan> scans = batch.jobs.isEmpty() ? List.of() : batch.scanAll(err);
    return new Result(scans, List.copyOf(batch.failures), batch.report);
  }

  private void plan(List<Path> inputs) {
    var seen = new HashSet<Path>();
    var claimed = new HashMap<String, Path>();
    for (Path given : RecordingFiles.withoutTheirLabels(inputs)) {
      for (Path file : recordingsUnder(given)) {
        if (!seen.add(InputFiles.identity(file))) {
          continue;
        }
        if (settings.namesOneFile() && !jobs.isEmpty()) {
          throw new BadInputException(
              "--out "
                  + settings.out
                  + " holds one recording's detections. For several, name a folder.");
        }
        ScanFiles files = filesFor(RecordingFiles.relative(given, file));
        // In lower case, since many file systems would take two such names for one.
        Path other = claimed.putIfAbsent(files.events().toString().toLowerCase(Locale.ROOT), file);
        if (other == null) {
          jobs.add(new Job(jobs.size(), file, files));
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

  private ScanFiles filesFor(Path relative) {
    boolean forTemple = settings.extras.contains(Extra.CSV_BI);
    if (settings.namesOneFile()) {
      return new ScanFiles(settings.out, settings.out, forTemple);
    }
    Path place = settings.out.resolve(relative);
    return new ScanFiles(place.resolveSibling(LabelNames.eventsName(place)), place, forTemple);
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
      var patterns = new PatternSearch(recording);
      return settings.extras.contains(Extra.TRENDS)
          ? scanWithTrends(job, recording, patterns, share)
          : scan(job, recording, patterns, share);
    } finally {
      share.accept(1);
    }
  }

  private Scan scanWithTrends(Job job, Recording recording, PatternSearch patterns, Share share) {
    Path file = job.files.named("_trends.csv");
    var trends = new TrendTable(recording, patterns.stream());
    Scan scan;
    try {
      scan = scan(job, recording, patterns, share);
    } catch (BadInputException refused) {
      TrendTable.writeUnwatched(recording, file);
      throw refused;
    }
    trends.write(file, scan.blind());
    return scan;
  }

  private Scan scan(Job job, Recording recording, PatternSearch patterns, Share share) {
    Model model = settings.models.apply(recording);
    double samples = recording.durationSeconds() * recording.layout().rateHz();
    Scanner scanner =
        new Scanner(recording, model, settings.point)
            .onBlock(patterns.stream()::accept)
            .onBlock(block -> share.accept((block.firstSample() + block.count()) / samples));
    Scan scan =
        settings.extras.contains(Extra.REPORT)
            ? runForReport(job, recording, scanner)
            : run(job, scanner);
    job.files.write(scan, patterns, hashes.computeIfAbsent(model, ModelFile::hash));
    return scan;
  }

  private Scan run(Job job, Scanner scanner) {
    return settings.extras.contains(Extra.SCORES)
        ? ScoreTable.write(scanner, job.files.named("_scores.csv"))
        : scanner.run();
  }

  private Scan runForReport(Job job, Recording recording, Scanner scanner) {
    FileReading reading = FileReading.open(recording);
    Analysis analysis = reading.analysis();
    Scan scan = run(job, scanner.onBlock(analysis::samples).onDecision(analysis::decided));
    scan.episodes().forEach(analysis::found);
    analysis.finish();
    report.add(job.place, scan, reading);
    return scan;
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
