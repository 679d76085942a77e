"""Trains a small network on a folder of NAME_eeg.edf and NAME_events.tsv, and writes net.onnx.

It shows the way into Ictus, and is no detector to rely on. See docs/networks.md.
"""
import csv
import sys
from pathlib import Path

import edfio
import numpy as np
import torch
from scipy.signal import resample_poly
from torch import nn

RATE, WINDOW = 256, 4
CHANNELS = "Fp1-F7 F7-T7 T7-P7 Fp2-F8 F8-T8 T8-P8 F3-C3 C3-P3 F4-C4 C4-P4".upper().split()
NEW_NAMES = {"T3": "T7", "T4": "T8", "T5": "P7", "T6": "P8"}


def windows(path):
    """[window, channel, sample] in microvolts, one window a second."""
    signals = edfio.read_edf(path).signals
    eeg = {NEW_NAMES.get(s.label, s.label.upper()): s.data for s in signals}
    pairs = [eeg[c] if c in eeg else np.subtract(*(eeg[e] for e in c.split("-"))) for c in CHANNELS]
    pairs = resample_poly(pairs, RATE, int(signals[0].sampling_frequency), axis=1)
    return torch.tensor(pairs, dtype=torch.float32).unfold(1, WINDOW * RATE, RATE).transpose(0, 1)


def labels(path, count):
    with open(str(path).replace("_eeg.edf", "_events.tsv")) as file:
        rows = [r for r in csv.DictReader(file, delimiter="\t") if r["eventType"].startswith("sz")]
    spans = [(float(r["onset"]), float(r["onset"]) + float(r["duration"])) for r in rows]
    return [float(any(a <= i + WINDOW / 2 < b for a, b in spans)) for i in range(count)]


class Net(nn.Module):
    """Filters every channel alike, and judges by their mean and their highest."""

    def __init__(self):
        super().__init__()
        self.filters = nn.Sequential(
            nn.Conv1d(1, 8, 32, stride=8), nn.ReLU(),
            nn.Conv1d(8, 16, 9, stride=2), nn.ReLU(),
            nn.Conv1d(16, 16, 9, stride=2), nn.ReLU())
        self.judge = nn.Linear(32, 1)

    def forward(self, x):
        x = torch.tanh((x - x.mean(2, keepdim=True)) / 200)
        x = self.filters(x.reshape(-1, 1, WINDOW * RATE)).mean(2).reshape(-1, len(CHANNELS), 16)
        return torch.sigmoid(self.judge(torch.cat([x.mean(1), x.amax(1)], 1)))[:, 0]


if __name__ == "__main__":
    torch.manual_seed(0)
    examples = []
    for path in sorted(Path(sys.argv[1]).rglob("*_eeg.edf")):
        x = windows(path)
        examples += zip(x, torch.tensor(labels(path, len(x))))
    net = Net()
    optimiser = torch.optim.Adam(net.parameters(), 3e-3)
    for epoch in range(8):
        for x, y in torch.utils.data.DataLoader(examples, 64, shuffle=True):
            optimiser.zero_grad()
            nn.functional.binary_cross_entropy(net(x), y).backward()
            optimiser.step()
    torch.onnx.export(net.eval(), x[:1], "net.onnx", dynamo=False)
    torch.save(net.state_dict(), "net.pt")
