package org.ictus.internal.device.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.device.live.LiveSource;
import org.ictus.internal.device.live.Outage;

/** An open serial port, 8N1, whose failures are worded for a person. */
public final class SerialLine implements AutoCloseable {
  /** A port that the system lists. */
  public record Listing(String port, String description) {}

  private static final int READ_TIMEOUT_MILLIS = 100;
  private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  private static final Set<Integer> MISSING_CODES = WINDOWS ? Set.of(2, 3) : Set.of(6, 19);
  // jSerialComm gives 2 for a port that this process, such as another bed, has open already.
  private static final Set<Integer> BUSY_CODES = WINDOWS ? Set.of(5, 32) : Set.of(2, 11, 16, 35);
  private static final Set<Integer> DENIED_CODES = WINDOWS ? Set.of() : Set.of(1, 13);

  private final String name;
  private final SerialPort port;

  private SerialLine(String name, SerialPort port) {
    this.name = name;
    this.port = port;
  }

  /** The machine's ports, without opening any. Pseudo-terminals are not among them. */
  public static List<Listing> list() {
    return Arrays.stream(SerialPort.getCommPorts())
        .map(port -> new Listing(port.getSystemPortPath(), port.getPortDescription()))
        .toList();
  }

  public static SerialLine open(String name, int baud) throws Outage {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(WINDOWS ? name : devicePath(name));
    } catch (SerialPortInvalidPortException e) {
      throw new Outage(missing(name));
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MILLIS, 0);
    if (!port.openPort(/* safetySleepTime= */ 0)) {
      throw new Outage(explain(name, port.getLastErrorCode()));
    }
    return new SerialLine(name, port);
  }

  /** Given a path that is absent, jSerialComm would open any device with the same last name. */
  private static String devicePath(String name) throws Outage {
    Path path = Path.of(name);
    if (!name.contains("/") && !Files.exists(path)) {
      path = Path.of("/dev", name);
    }
    try {
      Path device = path.toRealPath();
      if (Files.isRegularFile(device) || Files.isDirectory(device)) {
        throw new BadInputException(
            name
                + " is not a serial port. 'ictus devices' lists the ports; give a recording without 'serial:'.");
      }
      return device.toString();
    } catch (IOException e) {
      throw new Outage(missing(name));
    }
  }

  static String explain(String name, int errorCode) {
    if (MISSING_CODES.contains(errorCode)) {
      return missing(name);
    }
    if (BUSY_CODES.contains(errorCode)) {
      return "Serial port %s is busy. Close the program that holds it, such as the OpenBCI GUI, a serial monitor or another Ictus."
          .formatted(name);
    }
    if (DENIED_CODES.contains(errorCode)) {
      return "You are not permitted to open serial port %s. Join its group (on most Linux systems: sudo usermod -aG dialout $USER), then log in again."
          .formatted(name);
    }
    return "Serial port %s cannot be opened (system error %s). Check that it is a serial port and takes the profile's baud rate."
        .formatted(name, errorCode);
  }

  private static String missing(String name) {
    return "Serial port %s is missing. Plug the board in; 'ictus devices' lists the ports."
        .formatted(name);
  }

  public String name() {
    return name;
  }

  /** Reads what has arrived, waiting up to a tenth of a second for a first byte. */
  public int read(byte[] buffer) throws Outage, InterruptedException {
    LiveSource.stopIfInterrupted();
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw unplugged();
    }
    return count;
  }

  /** Reads what has arrived, without waiting. */
  public int poll(byte[] buffer) throws Outage {
    int waiting = port.bytesAvailable();
    int count = waiting > 0 ? port.readBytes(buffer, Math.min(waiting, buffer.length)) : waiting;
    if (count < 0) {
      throw unplugged();
    }
    return count;
  }

  public void write(String command) throws Outage {
    write(command.getBytes(StandardCharsets.US_ASCII));
  }

  public void write(byte[] bytes) throws Outage {
    for (int sent = 0; sent < bytes.length; ) {
      int count = port.writeBytes(bytes, bytes.length - sent, sent);
      if (count <= 0) {
        throw unplugged();
      }
      sent += count;
    }
  }

  private Outage unplugged() {
    return new Outage(
        "Serial port " + name + " has gone away. Check the cable or dongle, and plug it back in.");
  }

  @Override
  public void close() {
    port.closePort();
  }
}
