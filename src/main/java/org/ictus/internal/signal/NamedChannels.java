package org.ictus.internal.signal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.eeg.ChannelLabel;
import org.ictus.internal.eeg.EegChannels;
import org.ictus.internal.eeg.Electrode;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/** Finds a model's own list of channels in a stream, in any dialect of labels. */
final class NamedChannels {
  private final List<ChannelLabel> recorded;

  private NamedChannels(StreamLayout layout) {
    recorded = ChannelLabel.parseAll(layout.labels());
  }

  /** In the order of the names. Refuses a stream that lacks any. */
  static List<Derivation> derive(List<String> names, StreamLayout layout) {
    var channels = new NamedChannels(layout);
    List<String> missing = names.stream().filter(name -> channels.find(name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "The model needs every one of its channels, and the signal cannot give %s. It has %s. If those labels are wrong, give --electrodes."
              .formatted(EegChannels.list(missing), EegChannels.list(layout.labels())));
    }
    return names.stream().map(name -> channels.find(name).orElseThrow()).toList();
  }

  private Optional<Derivation> find(String name) {
    ChannelLabel wanted = ChannelLabel.parse(name);
    Optional<Derivation> same =
        where(label -> label.text().strip().equalsIgnoreCase(name))
            .map(index -> new Derivation(name, index, Derivation.NONE))
            .findFirst();
    Electrode site = wanted.electrode();
    if (same.isPresent() || site == null) {
      return same;
    }
    boolean anyReference = wanted.reference().isEmpty() || wanted.reference().equals("REF");
    return where(
            label ->
                anyReference
                    ? site.equals(label.electrode()) && isReferential(label)
                    : label.repeats(wanted))
        .map(
            index ->
                new Derivation(
                    name, index, Derivation.NONE, !site.equals(recorded.get(index).electrode())))
        .findFirst()
        .or(() -> difference(name, site, Electrode.named(wanted.reference())));
  }

  private Optional<Derivation> difference(
      String name, Electrode first, @Nullable Electrode second) {
    return where(plus -> second != null && first.equals(plus.electrode()))
        .flatMap(
            plus ->
                where(
                        minus ->
                            Objects.equals(second, minus.electrode())
                                && minus.reference().equals(recorded.get(plus).reference()))
                    .map(minus -> new Derivation(name, plus, minus)))
        .findFirst();
  }

  /** Half of a bipolar pair is not an electrode's own signal. */
  private boolean isReferential(ChannelLabel label) {
    return label.scalpReference() == null
        || where(other -> other.reference().equals(label.reference())).count()
            >= BipolarMontage.CHANNELS_ON_A_COMMON_REFERENCE;
  }

  private Stream<Integer> where(Predicate<ChannelLabel> test) {
    return IntStream.range(0, recorded.size())
        .filter(index -> test.test(recorded.get(index)))
        .boxed();
  }
}
