package org.ictus.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.SeizureDetector;
import org.ictus.SeizureModel;
import org.ictus.Window;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;

/** Runs each released command that ends by itself, and notes what it shows. */
final class CommandTour {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern FLAG = Pattern.compile("(?m)^ {2}(?:-\\w,| {3}) (--[\\w-]+=?)");
  private static final String COMMANDS =
      "demo monitor ward simulate devices check info features detect score train evaluate"
          + " reproduce alarms bench";

  private CommandTour() {}

  static Surface flagsAndLibrary() {
    var seen = new Surface();
    for (String command : COMMANDS.split(" ", -1)) {
      FLAG.matcher(Cli.run(command, "--help").out())
          .results()
          .forEach(flag -> seen.add(command, flag.group(1)));
    }
    for (Class<?> type : List.of(SeizureDetector.class, SeizureModel.class, Window.class)) {
      Stream.<Executable>concat(
              Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getConstructors()))
          .filter(member -> Modifier.isPublic(member.getModifiers()))
          .forEach(member -> seen.add("java", member.toGenericString()));
    }
    for (SeizureDetector.Sensitivity level : SeizureDetector.Sensitivity.values()) {
      seen.add("java", "Sensitivity." + level.name());
    }
    return seen;
  }

  static Surface outputs(Path scratch) throws IOException {
    var seen = new Surface();
    Path eeg = Released.SYNTHETIC_SEIZURE;
    Path model = Released.SCALP;
    seen.fields("info", Cli.run("info", eeg, "--json").json());
    seen.fields("devices", Cli.run("devices", "--json").json());
    seen.fields("check", JSON.readTree(Cli.run("check", eeg, "--model", model, "--json").out()));
    seen.columns("features", Cli.run("features", eeg, "--window", 30).out(), ",");
    Cli.run("features", Shared.path("data/bonn/S/S001.txt"), "--set", "all")
        .out()
        .lines()
        .limit(1)
        .flatMap(header -> Arrays.stream(header.split(",", -1)))
        .forEach(name -> seen.add("features all", name));

    Path found = scratch.resolve("found");
    Cli detect = Cli.run("detect", eeg, "--model", model, "--csv-bi", "--report", "--out", found);
    assertThat(detect.exitCode()).as(detect.err()).isZero();
    try (Stream<Path> files = Files.list(found)) {
      files.forEach(file -> seen.add("detect", "writes " + file.getFileName()));
    }
    Path events = found.resolve("synthetic-seizure_events.tsv");
    seen.columns("_events.tsv", Files.readString(events), "\t");
    seen.fields("_scan.json", JSON.readTree(found.resolve("synthetic-seizure_scan.json").toFile()));
    seen.fields("score", Cli.run("score", eeg, events, "--json").json());
    seen.fields("evaluate", Cli.run("evaluate", eeg, "--model", model, "--json").json());

    Path bonn = scratch.resolve("bonn");
    for (String set : List.of("Z", "O", "N", "F", "S")) {
      Files.createDirectories(bonn.resolve(set));
      try (Stream<Path> files = Files.list(Shared.path("data/bonn/" + set))) {
        for (Path file : files.sorted().limit(10).toList()) {
          Files.copy(file, bonn.resolve(set).resolve(file.getFileName()));
        }
      }
    }
    Path trained = scratch.resolve("trained.model");
    seen.fields("train", Cli.run("train", bonn, "--out", trained, "--json").json());
    seen.fields(
        "train --adapt",
        Cli.run("train", eeg, "--adapt", model, "--out", trained, "--json").json());
    seen.fields(
        "evaluate --split",
        Cli.run("evaluate", bonn, "--split", "record", "--folds", 2, "--json").json());
    seen.fields(
        "reproduce", Cli.run("reproduce", "flp", "--data", bonn, "--repeats", 1, "--json").json());
    seen.fields("bench", Cli.run("bench", "--paced", "--seconds", 5, "--json").json());
    return seen;
  }
}
