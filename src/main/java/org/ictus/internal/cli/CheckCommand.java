package org.ictus.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ictus.internal.bedside.preflight.Preflight;
import org.ictus.internal.bedside.preflight.PreflightReport;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.config.InputOptions;
import org.ictus.internal.config.Positive;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.device.replay.ReplaySource;
import org.ictus.internal.report.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ictus check}. */
@Command(
    name = "check",
    description =
        "Check a set-up in ten seconds: signal, rate, units, each channel and each webhook.",
    footer = {
      "",
      "Exits 0 if the set-up is sound, and 1 if something needs mending.",
      "",
      "Example:",
      "  ictus check serial:/dev/ttyUSB0 --profile openbci-cyton"
    })
final class CheckCommand implements Callable<Integer> {
  private static final double LIVE_SECONDS = 10;
  private static final double RECORDED_SECONDS = 600;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "SOURCE", description = "lsl:NAME, serial:PORT or a recording.")
  String source = "";

  @Option(names = "--profile", paramLabel = "NAME_OR_FILE", description = "The device's profile.")
  @Nullable String profile;

  @Option(names = "--model", paramLabel = "M", description = "The model that will watch it.")
  @Nullable String model;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description = "Send this a test event. Repeatable.")
  List<String> webhooks = new ArrayList<>();

  @Option(names = "--bed", paramLabel = "NAME", description = "The bed named in test events.")
  String bed = "bed-1";

  @Option(
      names = "--seconds",
      paramLabel = "S",
      converter = Positive.class,
      description =
          "How long to listen (default 10), or how much of a recording to read (default 600).")
  @Nullable Double givenSeconds;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin InputOptions input = new InputOptions();

  @Override
  public Integer call() throws InterruptedException {
    Profile given = profile == null ? null : Profiles.resolve(profile);
    Profile device = Objects.requireNonNullElse(given, Profile.NONE);
    boolean live = Address.parse(source).isPresent();
    double seconds =
        Objects.requireNonNullElse(givenSeconds, live ? LIVE_SECONDS : RECORDED_SECONDS);
    Source opened =
        Sources.open(
            List.of(source), given, input.overrides(), live ? 1 : Double.POSITIVE_INFINITY);
    String named = model != null ? model : device.model();
    boolean bonn = opened instanceof ReplaySource replay && replay.isBonn();
    Model chosen =
        Models.resolve(Objects.requireNonNullElse(named, bonn ? Models.BONN : Models.SCALP));
    List<Webhook> receivers = webhooks.stream().map(Environment.SYSTEM::webhook).toList();
    if (live) {
      spec.commandLine()
          .getErr()
          .println(
              SafeText.terminal(
                  "Listening to " + source + " for " + Numbers.plain(seconds) + " s."));
    }
    PreflightReport report =
        Preflight.run(
            opened,
            device,
            chosen,
            /* byDefault= */ named == null && !bonn,
            seconds,
            receivers,
            bed);
    spec.commandLine().getOut().println(json ? Json.line(report) : text(report));
    return report.sound() ? 0 : Main.EXIT_FAILURE;
  }

  private static String text(PreflightReport report) {
    var text = new StringBuilder();
    if (!report.channels().isEmpty()) {
      var table = new Table("Channel", "Quality", "EEG (uV)", "Mains (uV)");
      for (PreflightReport.ChannelQuality channel : report.channels()) {
        table.row(
            SafeText.terminal(channel.label()),
            channel.quality(),
            number(channel.amplitudeMicrovolts()),
            number(channel.mainsMicrovolts()));
      }
      text.append(table.text().stripTrailing()).append("\n\n");
    }
    for (PreflightReport.Finding finding : report.findings()) {
      String status =
          finding.status() == PreflightReport.Status.OK ? "ok" : finding.status().name();
      text.append(
          "%-8s %-9s %s\n"
              .formatted(status, finding.subject(), SafeText.terminal(finding.message())));
    }
    return text
        + (report.sound()
            ? "\nThe set-up is sound."
            : "\nThe set-up is NOT sound. Mend each PROBLEM, and check again.");
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "-" : Numbers.fixed(value, 1);
  }
}
