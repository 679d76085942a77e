# Any amplifier that publishes EEG over Lab Streaming Layer. The stream gives its rate, and
# usually its labels and units. Copy this file and fill in what yours leaves out.
version: 1
description: Any LSL amplifier
# electrodes: [Fp1, Fp2, C3, C4, "-", O1]  # for a stream without labels; "-" skips an input
# microvolts_per_count: 0.1                # for a stream without units
# rails_microvolts: [-3276, 3276]          # where the amplifier clips
# mains_hz: 50                             # unset, 'ictus check' tries both 50 and 60
model: scalp
