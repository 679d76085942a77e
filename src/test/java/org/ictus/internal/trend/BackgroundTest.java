package org.ictus.internal.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ictus.internal.testing.EdfBuilder;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Patterns;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackgroundTest {
  private static Patient resting() {
    return new Patient(1, 128, 60, EdfBuilder.TEN_TWENTY);
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0, CONTINUOUS",
    "20, 1, NEARLY_CONTINUOUS",
    "6, 2, DISCONTINUOUS",
    "3, 2, BURST_SUPPRESSION",
    "15, 13, BURST_SUPPRESSION",
    "10, 10, SUPPRESSED"
  })
  void continuityFollowsTheShareThatIsSuppressed(
      double cycle, double quiet, Background.Continuity continuity) {
    Background found =
        Findings.ofGated(resting(), t -> t % cycle < cycle - quiet ? 1 : 0.05, 0.5).background();

    assertThat(found.continuity()).isEqualTo(continuity);
    assertThat(found.suppressionPercent()).isCloseTo(100 * quiet / cycle, within(3.0));
    if (quiet >= 2 && quiet < cycle) {
      assertThat(found.interburstSeconds()).isCloseTo(quiet, within(0.3));
    } else {
      assertThat(found.interburstSeconds()).isNaN();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.16, LOW", "1, NORMAL", "3, HIGH"})
  void continuousEegIsNotSuppressedWhateverItsSize(double gain, Background.Voltage voltage) {
    Background found = Findings.ofGated(resting(), t -> gain, 0).background();

    assertThat(found.suppressionPercent()).isLessThan(1);
    assertThat(found.voltage()).isEqualTo(voltage);
  }

  @Test
  void aPosteriorRhythmMustBeAtTheBack() {
    Background back =
        Findings.of(
                resting()
                    .add(
                        0,
                        60,
                        Patterns.rhythm(9.25, 60, 0),
                        Patterns.field(at -> at.y() < -3 ? 1 : 0)))
            .background();
    Background front =
        Findings.of(
                resting()
                    .add(
                        0,
                        60,
                        Patterns.rhythm(9.25, 60, 0),
                        Patterns.field(at -> at.y() > 3 ? 1 : 0)))
            .background();

    assertThat(back.posteriorRhythmHz()).isCloseTo(9.25, within(0.15));
    assertThat(back.symmetry()).isEqualTo(Background.Symmetry.SYMMETRIC);
    assertThat(front.posteriorRhythmHz()).isZero();
  }

  @Test
  void theLargerSideIsNamed() {
    Background found =
        Findings.of(
                resting()
                    .add(
                        0,
                        60,
                        Patterns.rhythm(6, 100, 0),
                        Patterns.field(at -> at.x() < 0 ? at.y() / 2 : 0)))
            .background();

    assertThat(found.symmetry()).isEqualTo(Background.Symmetry.MARKED_ASYMMETRY);
    assertThat(found.largerSide()).isEqualTo("left");
  }

  @Test
  void unnamedChannelsCannotTellOfSidesOrRhythm() {
    Background found = Findings.of(new Patient(1, 128, 20, List.of("a", "b"))).background();

    assertThat(found.continuity()).isEqualTo(Background.Continuity.CONTINUOUS);
    assertThat(found.symmetry()).isNull();
    assertThat(found.posteriorRhythmHz()).isNaN();
  }

  @Test
  void realBurstSuppressionIsToldFromASmallSleeper() {
    assertThat(
            Findings.of(Shared.path("data/vecams/sub-fig50/sub-fig50_icu_eeg.edf"))
                .background()
                .suppressionPercent())
        .isGreaterThan(30);
    assertThat(
            Findings.of(Shared.path("data/nrem-sleep/sub-11/sub-11_stage-n1_eeg.edf"))
                .background()
                .suppressionPercent())
        .isLessThan(1);
  }
}
