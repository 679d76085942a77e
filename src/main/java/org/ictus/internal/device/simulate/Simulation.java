package org.ictus.internal.device.simulate;

import java.nio.file.Path;
import java.util.List;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.eeg.InputOverrides;
import org.jspecify.annotations.Nullable;

/**
 * What to play, and as what.
 *
 * @param profile the board to imitate on a serial port
 * @param channels the recordings' channels to send, in order; empty to let the simulator choose
 * @param sourceId an LSL stream's source id; null for one that follows from its name
 * @param network whether other machines may receive an LSL stream
 */
public record Simulation(
    List<Path> files,
    InputOverrides overrides,
    Address to,
    @Nullable Profile profile,
    List<String> channels,
    @Nullable String sourceId,
    double speed,
    boolean loop,
    boolean network,
    Faults faults) {}
