package org.ictus.internal.cli;

import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a request to stop, until closed. A shutdown hook would not
 * do: the JVM would exit with 130, and libraries' own hooks would close ports under the running
 * beds.
 */
final class StopSignals implements AutoCloseable {
  /** Windows has no SIGHUP. One that nohup has had ignored stays ignored. */
  private static final List<String> NAMES =
      File.separatorChar == '/' ? List.of("INT", "TERM", "HUP") : List.of("INT", "TERM");

  private final Map<String, Object> previousHandlers = new HashMap<>();

  // By reflection, because naming sun.misc.Signal draws a warning that cannot be suppressed.
  StopSignals(Runnable stop) {
    try {
      Class<?> type = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              StopSignals.class.getClassLoader(),
              new Class<?>[] {type},
              (proxy, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(stop, arguments);
                }
                LastResort.stopAnyway();
                stop.run();
                return null;
              });
      for (String name : NAMES) {
        previousHandlers.put(name, install(name, handler));
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(StopSignals.class)
          .warn("Ctrl-C will end Ictus without a summary: {}", e.toString());
    }
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<String, Object> previous : previousHandlers.entrySet()) {
        install(previous.getKey(), previous.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Signal handlers could be set but not restored", e);
    }
  }

  private static Object install(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
    return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }
}
