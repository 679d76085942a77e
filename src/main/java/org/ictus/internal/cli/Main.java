package org.ictus.internal.cli;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.common.SafeText;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ictus} command. */
@Command(
    name = "ictus",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Real-time seizure detection for EEG. Research software, not a medical device.")
public final class Main {
  static final int EXIT_FAILURE = 1;
  static final int EXIT_BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          MonitorCommand.class,
          WardCommand.class,
          SimulateCommand.class,
          DevicesCommand.class,
          CheckCommand.class,
          InfoCommand.class,
          FeaturesCommand.class,
          DetectCommand.class,
          ScoreCommand.class,
          SzcoreCommand.class,
          TrainCommand.class,
          ImportModelCommand.class,
          CalibrateCommand.class,
          EvaluateCommand.class,
          ReproduceCommand.class,
          AlarmsCommand.class,
          StaysCommand.class,
          ReviewCommand.class,
          ReportCommand.class,
          BackupCommand.class,
          UsersCommand.class,
          BenchCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    // Not logback.xml, which would take over the logging of any program that embeds Ictus.
    System.getProperties()
        .putIfAbsent("logback.configurationFile", "org/ictus/internal/cli/logback.xml");
    Locale.setDefault(Locale.ROOT);
    LastResort.install();
    System.exit(run(arguments, utf8(new StandardOutput()), utf8(System.err)));
  }

  /** Runs one command and returns its exit code. */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    var line = new CommandLine(new Main());
    commandsFor(arguments).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> usageError(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
    try {
      int exitCode = line.execute(arguments);
      if (out.checkError()) {
        err.println(
            "ictus: the output could not be written, so it is incomplete. Is the disk full?");
        return Math.max(exitCode, EXIT_FAILURE);
      }
      return exitCode;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading every command's options is slow, so only the one that is named is read. */
  private static List<Class<?>> commandsFor(String[] arguments) {
    String named = arguments.length == 0 ? "" : arguments[0];
    return COMMANDS.stream()
        .filter(command -> command.getAnnotation(Command.class).name().equals(named))
        .findFirst()
        .<List<Class<?>>>map(List::of)
        .orElse(COMMANDS);
  }

  private static int usageError(CommandLine.ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("ictus: " + SafeText.terminalLines(String.valueOf(e.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return EXIT_BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    if (e instanceof BadInputException || e instanceof InvalidPathException) {
      err.println("ictus: " + SafeText.terminalLines(String.valueOf(e.getMessage())));
      return EXIT_BAD_INPUT;
    }
    err.println("ictus: failed: " + SafeText.terminalLines(e.toString()));
    err.println("Run it again with ICTUS_LOG=debug for details.");
    LoggerFactory.getLogger(Main.class).debug("The command failed", e);
    return EXIT_FAILURE;
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"ictus " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
