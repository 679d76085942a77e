# OpenBCI Cyton, through its USB dongle.
version: 1
description: OpenBCI Cyton, 8 channels at 250 Hz
protocol: cyton
rate_hz: 250
# Pins N1P to N8P, against SRB. Write "-" for a pin with no electrode.
electrodes: [Fp1, Fp2, C3, C4, P7, P8, O1, O2]
# 1, 2, 4, 6, 8, 12 or 24. It fixes scale and rails: at 24, 0.02235 uV a count and +-187,500 uV.
gain: 24
# mains_hz: 50  # unset, 'ictus check' tries both 50 and 60
model: scalp
