package org.ictus.internal.eeg;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file or stream that does not say, or says wrongly.
 *
 * @param encoding of all the text in a recording and in the files beside it
 * @param stream the name or number of one of a file's several EEG streams
 */
public record InputOverrides(
    @Nullable Double rateHz,
    @Nullable String unit,
    List<String> electrodes,
    LabelMeanings labels,
    @Nullable Charset encoding,
    @Nullable String stream) {
  public static final InputOverrides NONE = new InputOverrides(null, null, List.of());

  public InputOverrides {
    electrodes = List.copyOf(electrodes);
  }

  public InputOverrides(@Nullable Double rateHz, @Nullable String unit, List<String> electrodes) {
    this(rateHz, unit, electrodes, LabelMeanings.NONE, null, null);
  }

  /** The encoding of text whose format names this one. */
  public Charset encodingOr(Charset named) {
    return Objects.requireNonNullElse(encoding, named);
  }

  public InputOverrides withRate(@Nullable Double newRateHz) {
    return new InputOverrides(newRateHz, unit, electrodes, labels, encoding, stream);
  }

  public InputOverrides withElectrodes(List<String> newElectrodes) {
    return new InputOverrides(rateHz, unit, newElectrodes, labels, encoding, stream);
  }

  public InputOverrides withLabels(LabelMeanings meanings) {
    return new InputOverrides(rateHz, unit, electrodes, meanings, encoding, stream);
  }
}
