"""python3 training/train.py MATERIALS SHAPES OUT MINUTES SEED: trains for so many minutes of one core's time."""
import copy
import sys
import time
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F

from light import guessed
from materials import blend, load_all, paint
from model import LEAST_STRENGTH, Network, cues_of, fields_of, results_of, slopes
from photograph import example
from score import correlation, score

# A step has many small crops, since materials differ more than places in one do; or fewer large ones, which show broad shapes.
BATCHES = [(18, 80), (18, 80), (10, 112), (7, 144)]
# The held-out materials are scored until so much of the time has passed, and then join the rest.
CHECKPOINTS, HELD_UNTIL = 4, 0.75
SHARES = [0.5, 0.13, 0.15, 0.22]
MARGIN, RIM, RATE = 8, 2, 0.008


class Muon(torch.optim.Optimizer):
    """Momentum, orthogonalised by a Newton-Schulz iteration (Jordan and others, 2024)."""

    def __init__(self, weights):
        super().__init__(weights, {"lr": 0})

    @torch.no_grad()
    def step(self):
        rate = self.param_groups[0]["lr"]
        for weight in self.param_groups[0]["params"]:
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight)).mul_(0.93).add_(weight.grad)
            update = (weight.grad + 0.93 * momentum).reshape(len(weight), -1)
            is_tall = len(update) > update.shape[1]
            update = (update.T if is_tall else update) / (update.norm() + 1e-8)
            for _ in range(4):
                gram = update @ update.T
                update = 3.4445 * update + (2.0315 * gram @ gram - 4.775 * gram) @ update
            weight.mul_(1 - 0.04 * rate).sub_((update.T if is_tall else update).reshape(weight.shape), alpha=rate)


def losses(network, photo, truth, light, has_roughness):
    inner = np.s_[..., MARGIN:-MARGIN, MARGIN:-MARGIN]
    inputs, bands, contrast = cues_of(photo)
    inputs, contrast, truth = inputs[inner], contrast[inner], truth[inner]
    depth = -torch.cat(slopes(bands[:, :1] + 2.5 * bands[:, 1:2] + 2.5 * bands[:, 2:3] + 6 * bands[:, 3:4]), 1)[inner]
    agreement = correlation(depth, truth[:, :2])[:, None]

    levels, summary, guess, log_strength = network.encode(inputs)
    is_told = (torch.rand(len(photo), 2) < torch.tensor([0.5, 0.42])).float()
    reading = torch.lerp(torch.cat([guessed(light), guess.detach()], 1), torch.cat([light, agreement.sign()], 1), is_told[:, [0, 0, 1]])
    fields = [field[inner] for field in fields_of(bands, reading[:, :2])]
    results = results_of(network.decode(levels, summary, reading, is_told), fields, inputs[:, :1], contrast, "nearest")

    lean, height, roughness, shading, truth = (maps[..., RIM:-RIM, RIM:-RIM] for maps in (*results, truth))
    mean = lambda maps: maps.mean((1, 2, 3))
    centered = lambda maps: maps - maps.mean((2, 3), keepdim=True)
    wanted, size = (mean(truth[:, :2].square()) + 1e-8).sqrt(), (mean(lean.square()) + 0.01).sqrt()
    # The normal of what is all but flat is mostly noise.
    weight = wanted / (wanted + 0.007) * (0.85 + wanted)
    level = shading - truth[:, 4:]
    # Shape is learnt at one scale, and strength apart from it. Learnt as one, smooth materials would have the largest gradients.
    return {
        "normal": (weight * (1 - mean(lean * truth[:, :2]) / size / wanted)).mean() + 0.02 * size.log().square().mean(),
        "strength": 0.15 * F.smooth_l1_loss(log_strength, (wanted + LEAST_STRENGTH).log(), beta=0.5),
        "height": 0.35 * (1 - correlation(height, truth[:, 2:3])).mean() + 0.1 * F.smooth_l1_loss(height, centered(truth[:, 2:3])),
        "roughness": 0.6 * (mean((roughness - truth[:, 3:4]).abs()) * has_roughness).mean(),
        "shading": 0.2 * (mean((level - 0.9 * level.mean((2, 3), keepdim=True)).square()).sqrt() / (mean(contrast) + 0.03)).mean(),
        "guess": 0.1 * (guess - (8 * agreement).tanh()).square().mean(),
    }


def pools_of(root, shapes):
    """Real materials, the same at a smaller scale, blends, generated ones, and those held out."""
    real, random = load_all(root, False), np.random.default_rng(1)
    generated = [paint(folder, real, random) for folder in 2 * sorted(shapes.iterdir())]
    return real, load_all(root, False, 0.65), [blend(real, random) for _ in range(300)], generated, load_all(root, True)


def train(pools, out, minutes, seed):
    random = np.random.default_rng(seed)
    torch.manual_seed(seed)
    real, held_out = pools[0], pools[-1]
    network = Network().to(memory_format=torch.channels_last)
    average = copy.deepcopy(network).eval()
    is_matrix = lambda name: name.endswith("weight") and not name.startswith(("head", "guess"))
    matrices, others = ([weight for name, weight in network.named_parameters() if is_matrix(name) == kind] for kind in (True, False))
    optimizers = {Muon(matrices): RATE, torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.01): 0.003}

    start, step, saved, sums = time.process_time(), 0, 0, {}
    while (done := (time.process_time() - start) / 60 / minutes) < 1:
        step += 1
        count, side = BATCHES[step % len(BATCHES)]
        chosen = [pools[pool][random.integers(len(pools[pool]))] for pool in random.choice(4, count, p=SHARES)]
        batch = [example(material, real[random.integers(len(real))], side + 2 * MARGIN, random) for material in chosen]
        parts = losses(network, *map(torch.stack, zip(*batch)))
        network.zero_grad()
        sum(parts.values()).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        for optimizer, rate in optimizers.items():
            optimizer.param_groups[0]["lr"] = rate * min(step / 50, 1, 1.4 * (1 - done) + 0.02)
            optimizer.step()
        for mean, now in zip(average.state_dict().values(), network.state_dict().values()):
            mean.lerp_(now, max(0.004, 8 / (step + 7)))
        sums = {name: 0.98 * sums.get(name, part.item()) + 0.02 * part.item() for name, part in parts.items()}
        if step % 100 == 0:
            print(step, f"{done:.3f}", *(f"{name} {value:.3f}" for name, value in sums.items()), flush=True)
        if done * CHECKPOINTS > saved + 1:
            saved += 1
            torch.save(average.state_dict(), out / f"{saved}.pt")
            print("held out:", score([average], None, held_out, 256), flush=True)
            if done > HELD_UNTIL:
                pools = (real + 2 * held_out, *pools[1:])
    torch.save(average.state_dict(), out / "last.pt")


if __name__ == "__main__":
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    Path(sys.argv[3]).mkdir(exist_ok=True)
    train(pools_of(Path(sys.argv[1]), Path(sys.argv[2])), Path(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5]))
