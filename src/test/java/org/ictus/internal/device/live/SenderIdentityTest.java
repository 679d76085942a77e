package org.ictus.internal.device.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.ictus.internal.device.Profile;
import org.ictus.internal.eeg.InputOverrides;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SenderIdentityTest {
  private static final SenderChannels CHANNELS =
      SenderChannels.choose(
          "lsl:a",
          250,
          List.of(new SenderChannels.Input("C3", "uV", "")),
          Profile.NONE,
          InputOverrides.NONE);
  private static final Sender FIRST = new Sender("source id 'a'", "bed-1");
  private static final Sender RESTARTED = new Sender("source id 'b'", "bed-1");
  private static final Sender NEXT_DOOR = new Sender("source id 'a'", "bed-2");

  private final SenderIdentity identity = new SenderIdentity();

  @BeforeEach
  void watchTheFirst() throws Outage {
    identity.admit(FIRST, CHANNELS);
    identity.confirm();
  }

  @Test
  void aRefusalSaysWhatChanged() {
    assertThatThrownBy(() -> identity.admit(RESTARTED, CHANNELS))
        .hasMessageContaining("make up a new source id");
    assertThatThrownBy(() -> identity.admit(NEXT_DOOR, CHANNELS))
        .hasMessageContainingAll("bed-2", "another computer");
  }

  @Test
  void acceptingOneSenderLetsNoOtherIn() throws Outage {
    assertThatThrownBy(() -> identity.admit(RESTARTED, CHANNELS)).isInstanceOf(Outage.class);

    identity.acceptRefused();

    assertThatThrownBy(() -> identity.admit(NEXT_DOOR, CHANNELS)).isInstanceOf(Outage.class);
    assertThat(identity.admit(RESTARTED, CHANNELS)).isTrue();
  }
}
