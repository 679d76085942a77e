package org.ictus.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.common.Json;

/** One JSON event a line, and nothing else on standard output. */
record JsonConsole(PrintWriter out, PrintWriter err) implements Console {
  @Override
  public void opened(Optional<String> address) {
    address.ifPresent(url -> err.println("Bedside page: " + url));
    err.flush();
  }

  @Override
  public void publish(Event event) {
    out.println(Json.line(event.shape()));
    out.flush();
  }
}
