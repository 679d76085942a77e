package org.ictus.internal.device.lsl;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of liblsl's C interface that Ictus uses. Time-outs are in seconds. */
@SuppressWarnings("IdentifierName") // The names are liblsl's.
interface LslApi extends Library {
  int ERROR_TIMEOUT = -1;

  int lsl_library_version();

  double lsl_local_clock();

  int lsl_resolve_all(Pointer[] found, int capacity, double wait);

  @Nullable Pointer lsl_create_streaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  void lsl_destroy_streaminfo(Pointer info);

  String lsl_get_name(Pointer info);

  String lsl_get_type(Pointer info);

  String lsl_get_source_id(Pointer info);

  String lsl_get_uid(Pointer info);

  String lsl_get_hostname(Pointer info);

  int lsl_get_channel_count(Pointer info);

  int lsl_get_channel_format(Pointer info);

  double lsl_get_nominal_srate(Pointer info);

  Pointer lsl_get_desc(Pointer info);

  /** An absent XML element is a null pointer, which all of these accept. */
  @Nullable Pointer lsl_child(@Nullable Pointer element, String name);

  @Nullable Pointer lsl_next_sibling_n(Pointer element, String name);

  String lsl_child_value_n(Pointer element, String name);

  Pointer lsl_append_child(Pointer element, String name);

  Pointer lsl_append_child_value(Pointer element, String name, String value);

  @Nullable Pointer lsl_create_inlet(Pointer info, int bufferSeconds, int maxChunk, int recover);

  void lsl_destroy_inlet(Pointer inlet);

  @Nullable Pointer lsl_get_fullinfo(Pointer inlet, double timeout, int[] error);

  void lsl_open_stream(Pointer inlet, double timeout, int[] error);

  double lsl_time_correction(Pointer inlet, double timeout, int[] error);

  int lsl_samples_available(Pointer inlet);

  double lsl_pull_sample_d(
      Pointer inlet, Pointer values, int capacity, double timeout, int[] error);

  NativeLong lsl_pull_chunk_d(
      Pointer inlet,
      Pointer values,
      Pointer stamps,
      NativeLong valueCapacity,
      NativeLong stampCapacity,
      double timeout,
      int[] error);

  @Nullable Pointer lsl_create_outlet(Pointer info, int chunkSize, int bufferSeconds);

  void lsl_destroy_outlet(Pointer outlet);

  int lsl_have_consumers(Pointer outlet);

  int lsl_push_chunk_dtn(Pointer outlet, double[] values, NativeLong valueCount, double[] stamps);

  int lsl_push_sample_str(Pointer outlet, String[] values);
}
