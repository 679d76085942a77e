package org.ictus.internal.bedside.preflight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ictus.internal.bedside.preflight.PreflightReport.ChannelQuality;
import org.ictus.internal.bedside.preflight.PreflightReport.Finding;
import org.ictus.internal.bedside.preflight.PreflightReport.Status;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Statistics;
import org.ictus.internal.delivery.Attempt;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.delivery.WebhookClient;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Source;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Coverage;
import org.ictus.internal.monitor.RateCheck;
import org.ictus.internal.signal.Fault;
import org.ictus.internal.signal.FaultTally;

/** Tells whether a set-up is sound, and what to mend. */
public final class Preflight {
  private static final double SILENCE_SECONDS = 2;

  /** Loose, since a few seconds of half-second bursts give the rate only roughly. */
  private static final double RATE_WARNING = 0.015;

  private static final double LOSS_PROBLEM = 0.05;
  private static final double BLIND_PROBLEM = 0.2;
  private static final double QUIETEST_EEG_MICROVOLTS = 1;
  private static final double LOUDEST_EEG_MICROVOLTS = 2000;
  private static final double HUM_WARNING_MICROVOLTS = 50;
  static final String HUM_REMEDY =
      "Improve those contacts and the ground, and move power cables away.";

  private final List<Finding> findings = new ArrayList<>();

  private Preflight() {}

  /** Listens for this long, and meanwhile sends each webhook a test event. */
  public static PreflightReport run(
      Source source,
      Profile profile,
      Model model,
      boolean byDefault,
      double seconds,
      List<Webhook> webhooks,
      String bed)
      throws InterruptedException {
    List<CompletableFuture<Finding>> tests =
        webhooks.stream()
            .map(
                w ->
                    CompletableFuture.supplyAsync(
                        () -> test(w, bed),
                        task -> new Thread(task, "ictus-check-webhook").start()))
            .toList();
    PreflightListener heard = PreflightListener.listen(source, seconds, profile.mainsHz());
    var check = new Preflight();
    if (heard.samples() == 0) {
      check.add("signal", Status.PROBLEM, heard.lastTrouble());
    } else {
      check.judge(heard, model);
      check.judgeDepth(model, byDefault, heard.stream().layout());
    }
    tests.forEach(test -> check.findings.add(test.join()));
    return new PreflightReport(
        source.description(),
        check.findings.stream().noneMatch(finding -> finding.status() == Status.PROBLEM),
        heard.samples() == 0 ? Double.NaN : heard.stream().layout().rateHz(),
        Numbers.rounded(heard.measuredRateHz(), 2),
        heard.samples(),
        heard.samplesLost(),
        heard.channels(),
        List.copyOf(check.findings));
  }

  private static Finding test(Webhook webhook, String bed) {
    Attempt attempt = WebhookClient.sendTest(webhook, bed);
    return attempt.delivered()
        ? new Finding("webhook", Status.OK, webhook.label() + " took a test event.")
        : new Finding(
            "webhook",
            Status.PROBLEM,
            "%s did not take a test event: %s. Check its URL and secret."
                .formatted(webhook.label(), attempt.detail()));
  }

  private void judge(PreflightListener heard, Model model) {
    StreamLayout layout = heard.stream().layout();
    judgeFlow(heard);
    judgeRate(layout.rateHz(), heard.measuredRateHz());
    if (heard.clockStepSeconds() != 0) {
      add(
          "clock",
          Status.WARNING,
          "The sender's clock stepped by %s s. Let its program stamp samples by LSL's own clock."
              .formatted(Numbers.fixed(heard.clockStepSeconds(), 1)));
    }
    heard.stream().notes().forEach(note -> add("layout", Status.WARNING, note));
    List<ChannelQuality> channels = heard.channels();
    if (channels.isEmpty()) {
      add(
          "channels",
          Status.PROBLEM,
          "Too little unbroken signal came to judge the channels. Try a longer --seconds.");
    } else {
      judgeChannels(layout.labels(), heard.survey());
      judgeUnits(channels, heard.survey());
      judgeHum(channels);
    }
    judgeModel(model, layout);
  }

  private void judgeFlow(PreflightListener heard) {
    double lostShare = (double) heard.samplesLost() / (heard.samples() + heard.samplesLost());
    if (heard.finalSilenceSeconds() > SILENCE_SECONDS) {
      add("signal", Status.PROBLEM, "The signal came, then stopped. " + heard.lastTrouble());
    } else if (heard.samplesLost() > 0 && heard.survey().coverage() < Coverage.LOW) {
      add(
          "signal",
          Status.PROBLEM,
          "Gaps leave only %s%% of the time to be scored, though %s%% of the samples came. Check the radio range, cable or network."
              .formatted(
                  Numbers.fixed(100 * heard.survey().coverage(), 0),
                  Numbers.fixed(100 * (1 - lostShare), 1)));
    } else if (heard.samplesLost() > 0) {
      add(
          "signal",
          lostShare > LOSS_PROBLEM ? Status.PROBLEM : Status.WARNING,
          "%s samples (%s%%) were lost. Check the radio range, cable or network."
              .formatted(heard.samplesLost(), Numbers.fixed(100 * lostShare, 1)));
    } else {
      add("signal", Status.OK, heard.samples() + " samples came, and none was lost.");
    }
  }

  private void judgeRate(double statedHz, double measuredHz) {
    String stated = Numbers.plain(statedHz) + " Hz stated, ";
    double error = Math.abs(measuredHz / statedHz - 1);
    if (Double.isNaN(measuredHz)) {
      add("rate", Status.OK, stated + "not measured.");
    } else if (error <= RATE_WARNING) {
      add("rate", Status.OK, stated + Numbers.fixed(measuredHz, 2) + " Hz measured.");
    } else {
      add(
          "rate",
          RateCheck.isWrong(statedHz, measuredHz) ? Status.PROBLEM : Status.WARNING,
          stated
              + "but "
              + Numbers.fixed(measuredHz, 2)
              + " Hz measured. Check the profile, or give the true rate with --rate.");
    }
  }

  private void judgeChannels(List<String> labels, PreflightSurvey survey) {
    var unusable = new ArrayList<String>();
    var faults = new FaultTally();
    for (int channel = 0; channel < labels.size(); channel++) {
      Fault fault = survey.verdict(channel);
      faults.add(fault);
      if (fault != Fault.NONE) {
        unusable.add(labels.get(channel) + " (" + fault.description() + ")");
      }
    }
    if (unusable.size() == labels.size()) {
      add(
          "channels",
          Status.PROBLEM,
          "No channel is usable (%s). %s"
              .formatted(faults.commonest().description(), faults.commonest().remedy()));
    } else if (!unusable.isEmpty()) {
      add(
          "channels",
          Status.PROBLEM,
          "Unusable: "
              + String.join(", ", unusable)
              + ". Reseat those electrodes, or write - for an unused input in --electrodes.");
    } else if (survey.blindShare() > BLIND_PROBLEM) {
      Fault cause = survey.causeOfBlindness();
      add(
          "channels",
          Status.PROBLEM,
          "No channel was usable for %s%% of the time (%s). %s"
              .formatted(
                  Numbers.fixed(100 * survey.blindShare(), 0),
                  cause.description(),
                  cause.remedy()));
    } else {
      add("channels", Status.OK, "Every channel is usable.");
    }
  }

  private void judgeUnits(List<ChannelQuality> channels, PreflightSurvey survey) {
    if (survey.causeOfBlindness() == Fault.IN_VOLTS) {
      add("units", Status.PROBLEM, "These are volts labelled as microvolts. Give --unit V.");
      return;
    }
    double[] amplitudes =
        channels.stream()
            .mapToDouble(ChannelQuality::amplitudeMicrovolts)
            .filter(Double::isFinite)
            .toArray();
    if (amplitudes.length == 0) {
      return;
    }
    double typical = Statistics.median(Arrays.stream(amplitudes));
    String size = "The typical amplitude is " + Numbers.fixed(typical, 1) + " uV, ";
    if (typical >= QUIETEST_EEG_MICROVOLTS && typical <= LOUDEST_EEG_MICROVOLTS) {
      add("units", Status.OK, size + "as EEG can be.");
    } else {
      add(
          "units",
          Status.PROBLEM,
          size + "which no EEG has. Give the true unit with --unit, or the scale in a profile.");
    }
  }

  static boolean hums(ChannelQuality channel) {
    return channel.mainsMicrovolts() > HUM_WARNING_MICROVOLTS;
  }

  private void judgeHum(List<ChannelQuality> channels) {
    List<String> humming =
        channels.stream().filter(Preflight::hums).map(ChannelQuality::label).toList();
    if (!humming.isEmpty()) {
      add(
          "mains",
          Status.WARNING,
          "Strong mains hum on " + String.join(", ", humming) + ". " + HUM_REMEDY);
    }
  }

  private void judgeModel(Model model, StreamLayout layout) {
    try {
      model.conditioning().requireSuits(layout);
    } catch (BadInputException unsuited) {
      add("model", Status.PROBLEM, String.valueOf(unsuited.getMessage()));
      return;
    }
    Optional<String> shortfall = model.conditioning().shortfall(layout);
    add(
        "model",
        shortfall.isEmpty() ? Status.OK : Status.WARNING,
        shortfall.orElse("Model " + model.name() + " suits this signal."));
  }

  private void judgeDepth(Model model, boolean byDefault, StreamLayout layout) {
    Optional<String> objection = Models.objection(layout).filter(why -> byDefault);
    if (objection.isPresent()) {
      add("untested", Status.PROBLEM, objection.get());
    } else {
      model.caveat(layout).ifPresent(caveat -> add("untested", Status.WARNING, caveat));
    }
  }

  private void add(String subject, Status status, String message) {
    findings.add(new Finding(subject, status, message));
  }
}
