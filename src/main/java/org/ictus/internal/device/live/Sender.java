package org.ictus.internal.device.live;

/**
 * What tells one sender from another.
 *
 * @param device an LSL source id or stream name, or a kind of board, in words
 * @param place the computer or the port that it is on
 */
public record Sender(String device, String place) {
  @Override
  public String toString() {
    return device + " on " + place;
  }
}
