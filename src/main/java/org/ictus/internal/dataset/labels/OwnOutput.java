package org.ictus.internal.dataset.labels;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.recording.io.Decimals;
import org.ictus.internal.recording.io.LabelNames;

/**
 * Tells Ictus's unreviewed detections from people's labels. SzCORE's columns leave no room to say
 * who made a row, and a side file is easily left behind. So Ictus signs each row of its own with
 * four more digits on its confidence.
 */
final class OwnOutput {
  static final String TUSZ_SIGNATURE = "# generated_by = Ictus";

  private static final String SIGNATURE = "0417";
  private static final Pattern SIGNED = Pattern.compile("0[.,]\\d{5}" + SIGNATURE);

  private static final Pattern NINE_DECIMALS = Pattern.compile("0[.,]\\d{9}");

  /** Ictus 0.1.0 wrote five decimals and no more, as anyone might. */
  private static final Pattern FIVE_DECIMALS = Pattern.compile("[01][.,]\\d{5}");

  private final Path file;
  private boolean named;
  private boolean signed;
  private boolean sawOtherDigits;
  private boolean sawFiveDecimals;
  private boolean unlikeTheFirstRelease;

  OwnOutput(Path file) {
    this.file = file;
  }

  /** A confidence from 0 to 1, signed. */
  static String confidence(double value) {
    return Numbers.fixed(Math.min(value, 0.99999), 5) + SIGNATURE;
  }

  static boolean isSigned(String confidence) {
    return SIGNED.matcher(confidence).matches();
  }

  void comment(String line) {
    named |= line.startsWith(TUSZ_SIGNATURE);
  }

  void row(String type, String confidence, String channels) {
    signed |= isSigned(confidence);
    // Whoever writes nine decimals will end one row in ten thousand as Ictus does.
    sawOtherDigits |= NINE_DECIMALS.matcher(confidence).matches() && !isSigned(confidence);
    if (FIVE_DECIMALS.matcher(confidence).matches()) {
      sawFiveDecimals = true;
      // A detection always names its channels, and its confidence is a logistic function of a
      // margin above 0.
      double value = Decimals.parse(confidence);
      boolean namesChannels = !Set.of("", "n/a", "all").contains(channels);
      unlikeTheFirstRelease |=
          value >= 1
              || !(type.equals("sz")
                  ? namesChannels && value >= 0.5
                  : type.equals("bckg") && !namesChannels);
    }
  }

  boolean found() {
    return named
        || (signed && !sawOtherDigits)
        || (isLikeTheFirstRelease()
            && Files.exists(file.resolveSibling(LabelNames.base(file) + "_scan.json")));
  }

  List<String> notes() {
    return isLikeTheFirstRelease() && !found()
        ? List.of(
            file
                + " is read as someone's labels, though its rows look like those of Ictus 0.1.0. If nobody has reviewed them, move it away.")
        : List.of();
  }

  private boolean isLikeTheFirstRelease() {
    return sawFiveDecimals && !unlikeTheFirstRelease;
  }
}
