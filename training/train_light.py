"""python3 training/train_light.py MATERIALS SHAPES OUT: fits the light finder."""
import sys
from pathlib import Path

import numpy as np
import torch

from light import fit, looks_at
from train import pools_of

torch.manual_seed(0)
random = np.random.default_rng(7)
real, _, blends, generated, held_out = pools_of(Path(sys.argv[1]), Path(sys.argv[2]))
looks = [looks_at(pool, count, random) for pool, count in ((real, 2970), (held_out, 630), (blends, 1250), (generated, 800))]
torch.save(fit(*map(torch.cat, zip(*looks))).state_dict(), sys.argv[3])
