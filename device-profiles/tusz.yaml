# The TUH EEG Seizure Corpus. Each EDF file states its own rate (250, 256, 400 Hz and others),
# electrodes, scale and rails, so none is given here.
version: 1
description: TUH EEG Seizure Corpus, scalp EDF files
mains_hz: 60
model: scalp
