package org.ictus.internal.web;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.common.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens.
 *
 * @param chosen whether the user named the port, so that no other will do
 */
public record HttpAddress(String host, int port, boolean chosen) {
  private static final String LOOPBACK = "127.0.0.1";
  static final int DEFAULT_PORT = 8080;
  private static final Pattern FORM =
      Pattern.compile("(?:(\\[[0-9A-Fa-f:.]+]|[\\w.-]+):)?(\\d{1,5})");

  /** Reads {@code [HOST:]PORT} or {@code off}; null gives the default. */
  public static Optional<HttpAddress> parse(@Nullable String option) {
    if (option == null) {
      return Optional.of(new HttpAddress(LOOPBACK, DEFAULT_PORT, false));
    }
    if (option.strip().equalsIgnoreCase("off")) {
      return Optional.empty();
    }
    Matcher form = FORM.matcher(option.strip());
    if (!form.matches() || Integer.parseInt(form.group(2)) > 65_535) {
      throw new BadInputException(
          "--http takes PORT, HOST:PORT or off, with a port from 0 to 65535, not '"
              + option
              + "'.");
    }
    return Optional.of(
        new HttpAddress(
            Objects.requireNonNullElse(form.group(1), LOOPBACK),
            Integer.parseInt(form.group(2)),
            true));
  }

  InetAddress resolve() {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw new BadInputException("--http names the host " + host + ", which is not known.", e);
    }
  }

  /**
   * Takes the port. One that was not chosen gives way to a free one, so a second demo just works.
   */
  ServerSocketChannel bind() {
    try {
      try {
        return bind(port);
      } catch (BindException taken) {
        if (chosen) {
          throw taken;
        }
        return bind(0);
      }
    } catch (IOException | UnsupportedAddressTypeException e) {
      throw new BadInputException(
          "Cannot listen on %s:%s (%s). Choose another port with --http PORT, or use --http off."
              .formatted(host, port, e.getMessage()),
          e);
    }
  }

  private ServerSocketChannel bind(int to) throws IOException {
    InetAddress address = resolve();
    ServerSocketChannel channel =
        address instanceof Inet4Address
            ? ServerSocketChannel.open(StandardProtocolFamily.INET)
            : ServerSocketChannel.open();
    try {
      return channel.bind(new InetSocketAddress(address, to));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }
}
