# A home-made board that prints one sample a line, such as "12.5,-3.1". Lines that begin
# with # are ignored.
version: 1
description: Lines of comma-separated numbers; needs --rate
protocol: text
baud: 115200
# rate_hz: 250                    # the lines do not say, so set this or give --rate
# electrodes: [C3-P3, C4-P4]      # one a column; "-" skips a column, such as a counter
microvolts_per_count: 1           # microvolts = (value - zero_count) * microvolts_per_count
zero_count: 0
# rails_microvolts: [-512, 511]   # where the board clips
# mains_hz: 50                    # unset, 'ictus check' tries both 50 and 60
model: scalp
