package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.SafeText;
import org.ictus.internal.monitor.Bed;
import picocli.CommandLine.Help.Ansi;

/** Events as lines for a person; on a terminal, in colour and above a live status line. */
final class TextConsole implements Console {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final String ERASE_LINE = "\r\033[K";
  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";

  private final PrintWriter out;
  private final boolean ward;
  private final boolean terminal = Ansi.AUTO.enabled();

  TextConsole(PrintWriter out, boolean ward) {
    this.out = out;
    this.ward = ward;
  }

  @Override
  public synchronized void opened(Optional<String> address) {
    out.println("Ictus: research software, not a medical device. Ctrl-C stops it.");
    address.ifPresent(url -> out.println("Bedside page: " + url));
    out.flush();
  }

  @Override
  public synchronized void publish(Event event) {
    String time = CLOCK.format(event.timestamp().atZone(ZoneId.systemDefault()));
    String bed = ward ? SafeText.terminal(event.bed()) + ": " : "";
    for (ConsoleLine line : ConsoleLine.of(event)) {
      String tag = String.format(Locale.ROOT, " %-10s ", line.tag());
      out.println(
          (terminal ? ERASE_LINE : "")
              + time
              + " "
              + paint(line.tone(), tag)
              + " "
              + bed
              + SafeText.terminal(line.text()));
    }
    out.flush();
  }

  @Override
  public synchronized void refresh(List<Bed> beds) {
    if (terminal) {
      ConsoleLine line = ward ? ConsoleLine.census(beds) : ConsoleLine.status(beds.get(0).status());
      out.print(
          ERASE_LINE
              + WRAP_OFF
              + paint(line.tone(), " " + line.tag() + " ")
              + " "
              + line.text()
              + WRAP_ON
              + "\r");
      out.flush();
    }
  }

  private String paint(ConsoleLine.Tone tone, String text) {
    String colour =
        switch (tone) {
          case SEIZURE -> "1;97;41";
          case TECHNICAL -> "30;43";
          case GOOD -> "32";
          case PLAIN -> "2";
        };
    return terminal ? "\033[" + colour + "m" + text + "\033[0m" : text;
  }
}
