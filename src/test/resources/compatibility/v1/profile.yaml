version: 1
description: A bench board
protocol: text
baud: 57600
rate_hz: 200.5
electrodes: ["-", C3-P3, 01]
microvolts_per_count: 0.25
zero_count: 512
rails_microvolts: [-128, 127.75]
mains_hz: 50
model: scalp
