# The University of Bonn records: one channel, one whole number a line.
# On a serial port this profile reads the same lines as text.
version: 1
description: Bonn text records, one channel at 173.61 Hz
rate_hz: 173.61
microvolts_per_count: 1
mains_hz: 50
model: bonn
