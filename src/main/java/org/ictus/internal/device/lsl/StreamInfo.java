package org.ictus.internal.device.lsl;

import com.sun.jna.Pointer;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.device.live.Sender;

/**
 * An LSL stream as it announces itself.
 *
 * @param rateHz zero for an irregular stream
 * @param sourceId names the device, and outlives a restart; may be empty
 * @param uid names this run of the sender
 */
public record StreamInfo(
    String name,
    String type,
    int channels,
    double rateHz,
    Format format,
    String sourceId,
    String host,
    String uid) {

  /** The type of a stream's values, in the order of liblsl's codes. */
  public enum Format {
    UNDEFINED,
    FLOAT32,
    DOUBLE64,
    STRING,
    INT32,
    INT16,
    INT8,
    INT64;

    @SuppressWarnings("EnumOrdinal")
    int code() {
      return ordinal();
    }

    static Format of(int code) {
      return code > 0 && code < values().length ? values()[code] : UNDEFINED;
    }
  }

  static StreamInfo read(LslApi lsl, Pointer info) {
    return new StreamInfo(
        lsl.lsl_get_name(info),
        lsl.lsl_get_type(info),
        lsl.lsl_get_channel_count(info),
        lsl.lsl_get_nominal_srate(info),
        Format.of(lsl.lsl_get_channel_format(info)),
        lsl.lsl_get_source_id(info),
        lsl.lsl_get_hostname(info),
        lsl.lsl_get_uid(info));
  }

  /** Whether this carries numbers at a regular rate, as EEG does and markers do not. */
  public boolean carriesSignal() {
    return rateHz > 0 && format != Format.STRING && format != Format.UNDEFINED;
  }

  /** The source id is not enough: the OpenBCI GUI gives the same one on every computer. */
  Sender sender() {
    return new Sender(sourceId.isEmpty() ? "'" + name + "'" : "source id '" + sourceId + "'", host);
  }

  /** Whether a user's {@code NAME}, {@code SOURCE_ID} or {@code NAME@HOST} means this stream. */
  boolean answersTo(String target) {
    return target.equals(name) || target.equals(sourceId) || target.equals(name + "@" + host);
  }

  public String describe() {
    return "'%s' (%s, %s channels, %s, source id '%s', on %s)"
        .formatted(
            name,
            type,
            channels,
            rateHz > 0 ? Numbers.plain(rateHz) + " Hz" : "irregular",
            sourceId,
            host);
  }
}
