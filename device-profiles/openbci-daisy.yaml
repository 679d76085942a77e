# OpenBCI Cyton with the Daisy module, through its USB dongle. The two share the radio link,
# which halves the rate.
version: 1
description: OpenBCI Cyton with Daisy, 16 channels at 125 Hz
protocol: cyton-daisy
rate_hz: 125
# The Cyton's eight pins, then the Daisy's. Write "-" for a pin with no electrode.
electrodes: [Fp1, Fp2, C3, C4, P7, P8, O1, O2, F7, F8, F3, F4, T7, T8, P3, P4]
# 1, 2, 4, 6, 8, 12 or 24. It fixes scale and rails: at 24, 0.02235 uV a count and +-187,500 uV.
gain: 24
# mains_hz: 50  # unset, 'ictus check' tries both 50 and 60
model: scalp
