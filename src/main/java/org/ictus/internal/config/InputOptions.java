package org.ictus.internal.config;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelMeanings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of every command that reads a recording or a stream. */
public final class InputOptions {
  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Positive.class,
      description = "Sampling rate, if the input does not say or says wrongly.")
  @Nullable Double rateHz;

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "Unit of the samples (uV, mV or V), if the input does not say or says wrongly.")
  public @Nullable String unit;

  @Option(
      names = "--electrodes",
      paramLabel = "LIST",
      split = ",",
      description = "Channel labels in order, such as Fp1,Fp2,C3,C4.")
  List<String> electrodes = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "Encoding of a recording's text and labels, such as windows-1252 or GBK.")
  @Nullable Charset encoding;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The EEG stream of an XDF file that has several, by name or number.")
  @Nullable String stream;

  public InputOverrides overrides() {
    return new InputOverrides(
        rateHz,
        unit,
        electrodes.stream().map(String::strip).toList(),
        LabelMeanings.NONE,
        encoding,
        stream);
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name.strip());
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException(
            "'" + name + "' is not an encoding. Some are UTF-8, windows-1252, GBK and Shift_JIS");
      }
    }
  }
}
