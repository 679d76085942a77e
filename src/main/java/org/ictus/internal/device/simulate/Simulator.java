package org.ictus.internal.device.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Pacer;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.live.Outage;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.device.replay.ReplaySource;
import org.ictus.internal.device.serial.SerialLine;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.recording.Recording;

/** Plays recordings as an LSL amplifier or a serial board. Runs once, on the calling thread. */
public final class Simulator {
  private static final long LISTENER_POLL_MILLIS = 10;

  /** A port that nobody reads fills up and holds the simulator; it must not then rush. */
  private static final long STALL_NANOS = 2_000_000_000L;

  private final Simulation simulation;
  private final Profile profile;
  private final Playlist playlist;
  private final FaultInjector faults;
  private final List<String> notes;
  private Pacer pacer;
  private long pacedFrom;
  private long released;
  private long sent;

  private Simulator(Simulation simulation, Profile profile, Playlist playlist, List<String> notes) {
    this.simulation = simulation;
    this.profile = profile;
    this.playlist = playlist;
    this.notes = List.copyOf(notes);
    faults = new FaultInjector(simulation.faults(), playlist.layout().labels());
    pacer = newPacer();
  }

  /** Checks every file and setting. Nothing is opened or announced yet. */
  public static Simulator prepare(Simulation simulation) {
    boolean serial = simulation.to().transport() == Address.Transport.SERIAL;
    Profile profile =
        serial
            ? Sources.requireBoard(simulation.to(), simulation.profile())
            : Objects.requireNonNullElse(simulation.profile(), Profile.NONE);
    List<Recording> recordings =
        ReplaySource.open(simulation.files(), profile, simulation.overrides(), 1).recordings();
    StreamLayout first = recordings.get(0).layout();
    double rateHz = serial && profile.rateHz() != null ? profile.rateHz() : first.rateHz();
    int inputs = serial ? profile.serialProtocol().channels() : 0;
    List<String> labels = channels(simulation.channels(), first.labels(), profile, inputs);
    var notes = new ArrayList<String>();
    if (recordings.stream().anyMatch(r -> Math.abs(r.layout().rateHz() / rateHz - 1) > 1e-6)) {
      notes.add("The signal is resampled to " + Numbers.plain(rateHz) + " Hz.");
    }
    if (simulation.channels().isEmpty() && labels.size() < first.channelCount()) {
      notes.add(
          "The board takes %s of the %s channels; --channels chooses which."
              .formatted(labels.size(), first.channelCount()));
    }
    return new Simulator(simulation, profile, new Playlist(recordings, labels, rateHz), notes);
  }

  /** Those asked for; else the board's own electrodes if the recording has them; else the first. */
  private static List<String> channels(
      List<String> asked, List<String> held, Profile profile, int inputs) {
    if (inputs > 0 && asked.size() > inputs) {
      throw new BadInputException(
          "--channels lists %s, but this board has %s inputs.".formatted(asked.size(), inputs));
    }
    if (!asked.isEmpty()) {
      return asked;
    }
    if (inputs == 0) {
      return held;
    }
    List<String> own = profile.electrodes();
    return !own.isEmpty() && own.stream().allMatch(label -> Playlist.find(held, label) >= 0)
        ? own
        : held.subList(0, Math.min(inputs, held.size()));
  }

  /** What goes out. A board's remaining inputs carry zeros. */
  public StreamLayout layout() {
    return playlist.layout();
  }

  /** Sentences for the user. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Waits for a listener where one can be detected, then plays to the end or until interrupted.
   *
   * @param ready called once the stream is announced or the port open
   * @return the number of samples played, less those dropped as faults
   * @throws Outage if the port goes away
   */
  public long run(Runnable ready) throws InterruptedException, Outage {
    try (Transmitter out = open()) {
      ready.run();
      while (!out.hasListener()) {
        Thread.sleep(LISTENER_POLL_MILLIS);
      }
      pacer = newPacer();
      long next = 0;
      do {
        next = playlist.play(next, (number, microvolts) -> send(out, number, microvolts));
      } while (simulation.loop() && next > 0);
      release(out, next);
      out.finish();
      return sent;
    }
  }

  private void send(Transmitter out, long number, double[] microvolts)
      throws InterruptedException, Outage {
    while (number - released >= pacer.stepSamples()) {
      release(out, released + pacer.stepSamples());
    }
    if (faults.apply(microvolts, number / layout().rateHz())) {
      out.accept(number, microvolts);
      sent++;
    }
  }

  private void release(Transmitter out, long samples) throws InterruptedException, Outage {
    pacer.awaitSamples(samples - pacedFrom);
    long before = System.nanoTime();
    out.flush();
    released = samples;
    if (System.nanoTime() - before > STALL_NANOS) {
      pacer = newPacer();
      pacedFrom = samples;
    }
  }

  private Pacer newPacer() {
    return new Pacer(playlist.layout().rateHz(), simulation.speed());
  }

  private Transmitter open() {
    String target = simulation.to().target();
    if (simulation.to().transport() == Address.Transport.LSL) {
      return new LslTransmitter(
          target,
          Objects.requireNonNullElse(simulation.sourceId(), "ictus-simulate-" + target),
          layout(),
          simulation.network());
    }
    try {
      SerialLine line = SerialLine.open(target, profile.serialBaud());
      return profile.serialProtocol().isCyton()
          ? new CytonTransmitter(line, profile)
          : new SerialTransmitter(line, profile);
    } catch (Outage e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
