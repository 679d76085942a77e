# OpenEEG ModularEEG, and boards that copy its packet version 2.
version: 1
description: OpenEEG P2, 6 channels at 256 Hz
protocol: openeeg-p2
rate_hz: 256
# Each input measures between two electrodes. A board with two inputs needs only two entries.
electrodes: [F7-T7, T7-P7, C3-P3, C4-P4, F8-T8, T8-P8]
# The protocol sends 0-1023 and no scale, and each board's gain is trimmed by hand. This value is
# a placeholder: measure yours with the calibration signal. The rails follow from it.
microvolts_per_count: 2
zero_count: 512
# mains_hz: 50  # unset, 'ictus check' tries both 50 and 60
model: scalp
