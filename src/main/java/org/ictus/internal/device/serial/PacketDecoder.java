package org.ictus.internal.device.serial;

import java.util.Arrays;

/**
 * Decodes a binary protocol that has no checksum, so the counter must vouch for each packet.
 *
 * <p>A well-formed packet in the expected place, with the expected counter, passes at once. Any
 * other must be borne out by the packet after it. On a refusal the search slides one byte, since
 * the true start may lie inside what was refused.
 */
final class PacketDecoder implements Decoder {
  private static final int NO_COUNTER = -1;
  private static final int MAX_CONFIRMING_STEP = 8;

  private enum Verdict {
    ACCEPT,
    SLIDE,
    WAIT
  }

  private final PacketFormat format;
  private final double[] values;
  private byte[] buffer = {};
  private int end;
  private int lastCounter = NO_COUNTER;
  private boolean inStep;
  private long skippedBytes;

  PacketDecoder(PacketFormat format) {
    this.format = format;
    values = new double[format.width()];
  }

  @Override
  public void decode(byte[] bytes, int length, Packets out) {
    if (end + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (end + length));
    }
    System.arraycopy(bytes, 0, buffer, end, length);
    end += length;
    int at = 0;
    for (Verdict verdict = judge(at); verdict != Verdict.WAIT; verdict = judge(at)) {
      inStep = verdict == Verdict.ACCEPT;
      if (inStep) {
        emit(at, out);
        at += format.length();
      } else {
        skippedBytes++;
        at++;
      }
    }
    end -= at;
    System.arraycopy(buffer, at, buffer, 0, end);
  }

  @Override
  public long skippedBytes() {
    return skippedBytes;
  }

  private Verdict judge(int at) {
    if (!holdsPacket(at)) {
      return Verdict.WAIT;
    }
    if (!format.isWellFormed(buffer, at)) {
      return Verdict.SLIDE;
    }
    int counter = format.counter(buffer, at);
    int stepHere = lastCounter == NO_COUNTER ? 0 : step(lastCounter, counter);
    if (inStep && stepHere == 1 && !successorStartsInside(at, counter)) {
      return Verdict.ACCEPT;
    }
    int next = at + format.length();
    if (!holdsPacket(next)) {
      return Verdict.WAIT;
    }
    int stepOn = step(counter, format.counter(buffer, next));
    // A damaged or repeated counter would otherwise pass for a whole lap of lost packets.
    boolean inOrder = stepOn <= MAX_CONFIRMING_STEP && stepHere + stepOn <= PacketFormat.LAP;
    return inOrder && format.isWellFormed(buffer, next) ? Verdict.ACCEPT : Verdict.SLIDE;
  }

  /** The mark of a packet cut short, whose supposed last byte fits only by chance. */
  private boolean successorStartsInside(int at, int counter) {
    for (int i = at + 1; i + format.headerLength() <= at + format.length(); i++) {
      if (format.startsAt(buffer, i) && step(counter, format.counter(buffer, i)) == 1) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsPacket(int at) {
    return at + format.length() <= end;
  }

  private void emit(int at, Packets out) {
    for (int i = 0; i < values.length; i++) {
      values[i] = format.value(buffer, at, i);
    }
    int counter = format.counter(buffer, at);
    out.add(counter, lastCounter == NO_COUNTER ? 0 : step(lastCounter, counter) - 1, values);
    lastCounter = counter;
  }

  /** From 1 to a whole lap. */
  private static int step(int from, int to) {
    return Math.floorMod(to - from - 1, PacketFormat.LAP) + 1;
  }
}
