"""Compares PyTorch's scores of a recording with those that 'ictus detect --scores' wrote."""
import sys

import numpy as np
import torch

from train import Net, windows

net = Net()
net.load_state_dict(torch.load("net.pt"))
python = net.eval()(windows(sys.argv[1])).detach().numpy()
ictus = np.genfromtxt(sys.argv[2], delimiter=",", names=True)["score"]
print(f"{np.isfinite(ictus).sum()} windows; the largest difference is {np.nanmax(abs(python - ictus)):.1e}")
