package org.ictus.internal.device.lsl;

import com.sun.jna.Pointer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The streams that answered one search of the network. */
public final class Discovery implements AutoCloseable {
  /** Known peers are asked only after half a second, and a namesake must have time to answer. */
  private static final double WAIT_SECONDS = 0.8;

  private static final int MAX_STREAMS = 1024;

  private final LslApi lsl;
  private final Map<StreamInfo, Pointer> found;

  private Discovery(LslApi lsl, Map<StreamInfo, Pointer> found) {
    this.lsl = lsl;
    this.found = found;
  }

  /** Takes most of a second. */
  public static Discovery search() {
    LslApi lsl = Liblsl.api();
    var handles = new Pointer[MAX_STREAMS];
    int count = lsl.lsl_resolve_all(handles, handles.length, WAIT_SECONDS);
    var found = new HashMap<StreamInfo, Pointer>();
    for (int i = 0; i < count; i++) {
      found.put(StreamInfo.read(lsl, handles[i]), handles[i]);
    }
    return new Discovery(lsl, found);
  }

  public List<StreamInfo> streams() {
    return found.keySet().stream()
        .sorted(Comparator.comparing(StreamInfo::name).thenComparing(StreamInfo::sourceId))
        .toList();
  }

  Pointer handle(StreamInfo stream) {
    return Objects.requireNonNull(found.get(stream));
  }

  @Override
  public void close() {
    found.values().forEach(lsl::lsl_destroy_streaminfo);
    found.clear();
  }
}
