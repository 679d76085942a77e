package org.ictus.internal.device.serial;

/** Joins numbered packets into runs of samples. A Daisy sends each sample as two packets. */
final class SampleAssembler {
  /** Takes a run of consecutive samples, valid during the call. */
  @FunctionalInterface
  interface Runs {
    void accept(double[] values, int count, long gapSamples) throws InterruptedException;
  }

  private static final long NONE = -1;

  private final boolean daisy;
  private final int inputs;
  private final double[] daisyHalf;

  /** A Daisy is sampled half a sample before its Cyton. */
  private final HalfSampleDelay cytonDelay;

  private double[] run = {};
  private long packet = NONE;
  private long daisyHalfPacket = NONE;
  private long nextSample = NONE;

  SampleAssembler(boolean daisy, int packetWidth) {
    this.daisy = daisy;
    inputs = daisy ? 2 * packetWidth : packetWidth;
    daisyHalf = new double[packetWidth];
    cytonDelay = new HalfSampleDelay(packetWidth);
  }

  int inputs() {
    return inputs;
  }

  /** Adds a batch, before which {@code unseenPackets} were lost that no counter shows. */
  void add(Packets packets, long unseenPackets, Runs out) throws InterruptedException {
    if (run.length < packets.count() * inputs) {
      run = new double[packets.count() * inputs];
    }
    packet = packet == NONE ? packets.firstCounter() - 1 : packet + unseenPackets;
    int width = packets.width();
    int count = 0;
    long gap = 0;
    for (int i = 0; i < packets.count(); i++) {
      packet += packets.missingBefore(i) + 1;
      if (daisy && !completesPair(packets, i)) {
        continue;
      }
      long sample = daisy ? packet / 2 : packet;
      if (nextSample != NONE && sample > nextSample) {
        if (count > 0) {
          out.accept(run, count, gap);
        }
        count = 0;
        gap = sample - nextSample;
        cytonDelay.restart();
      }
      System.arraycopy(packets.values(), i * width, run, count * inputs, width);
      if (daisy) {
        cytonDelay.apply(run, count * inputs);
        System.arraycopy(daisyHalf, 0, run, count * inputs + width, width);
      }
      count++;
      nextSample = sample + 1;
    }
    if (count > 0) {
      out.accept(run, count, gap);
    }
  }

  /** Channels 9-16 come in an even packet, then 1-8 in an odd one. The very first is invalid. */
  private boolean completesPair(Packets packets, int index) {
    if (packet % 2 == 1) {
      return daisyHalfPacket == packet - 1;
    }
    if (packet > 0) {
      System.arraycopy(packets.values(), index * daisyHalf.length, daisyHalf, 0, daisyHalf.length);
      daisyHalfPacket = packet;
    }
    return false;
  }
}
