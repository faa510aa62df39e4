"""python3 training/train.py MATERIALS SHAPES OUT MINUTES [CHECKPOINT]: trains for so many minutes of one core's time."""
import copy
import sys
import time
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F

from materials import load_all, paint
from model import Network, cues_of, fields_of, results_of, slopes
from photograph import example
from score import correlation, score

BATCH, SIDE, MARGIN, RIM = 10, 128, 8, 4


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
            update = update / (update.norm() + 1e-8)
            for _ in range(4):
                gram = update @ update.T
                update = 3.4445 * update + (2.0315 * gram @ gram - 4.775 * gram) @ update
            weight.mul_(1 - 0.06 * rate).sub_(update.view(weight.shape), alpha=rate)


def losses(network, photo, truth, light, has_roughness):
    inner = np.s_[..., MARGIN:-MARGIN, MARGIN:-MARGIN]
    inputs, bands, contrast = cues_of(photo)
    inputs, contrast, truth = inputs[inner], contrast[inner], truth[inner]
    depth = -torch.cat(slopes(bands[:, :1] + 2 * bands[:, 1:2] + 3 * bands[:, 2:3]), 1)[inner]
    agreement = correlation(depth, truth[:, :2])[:, None]

    levels, summary, guess = network.encode(inputs)
    is_told = (torch.rand(len(photo), 2) < 0.55).float()
    reading = torch.lerp(guess.detach(), torch.cat([light, agreement.sign()], 1), is_told[:, [0, 0, 1]])
    fields = [field[inner] for field in fields_of(bands, reading[:, :2])]
    results = results_of(network.decode(levels, summary, reading, is_told), fields, inputs[:, :1], contrast)

    normal, height, roughness, shading, truth = (maps[..., RIM:-RIM, RIM:-RIM] for maps in (*results, truth))
    strength, wanted = (each.square().mean((1, 2, 3)).add(1e-8).sqrt() for each in (normal, truth[:, :2]))
    weight = (wanted + 0.15).sqrt() * 1.8
    level = shading - truth[:, 4:]
    return {
        "normal": (weight * (1 - correlation(normal, truth[:, :2], centered=False))).mean(),
        "strength": 0.12 * (weight * F.smooth_l1_loss((strength + 0.03).log(), (wanted + 0.03).log(), reduction="none")).mean(),
        "height": 0.25 * (1 - correlation(height, truth[:, 2:3])).mean() + 0.02 * height.mean((1, 2, 3)).square().mean() + 0.02 * (height.std((1, 2, 3)) - 0.7).square().mean(),
        "roughness": 0.8 * ((roughness - truth[:, 3:4]).abs().mean((1, 2, 3)) * has_roughness).mean(),
        "shading": 0.25 * ((level - 0.9 * level.mean((2, 3), keepdim=True)).square().mean((1, 2, 3)).sqrt() / (contrast.mean((1, 2, 3)) + 0.03)).mean(),
        "guess": 0.25 * (guess - torch.cat([light, (8 * agreement).tanh()], 1)).square().mean(),
    }


def train(root, shapes, out, minutes, checkpoint=None):
    random = np.random.default_rng(2 if checkpoint else 1)
    torch.manual_seed(1)
    real, held_out = load_all(root, False), load_all(root, True)
    pools = [real, load_all(root, False, 0.65), [paint(folder, real, random) for folder in 2 * sorted(shapes.iterdir())]]
    network = Network().to(memory_format=torch.channels_last)
    if checkpoint:
        network.load_state_dict(torch.load(checkpoint))
    average = copy.deepcopy(network).eval()
    matrices = [weight for name, weight in network.named_parameters() if name.endswith("conv.weight")]
    others = [weight for name, weight in network.named_parameters() if not name.endswith("conv.weight")]
    optimizers = {Muon(matrices): 0.007, torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0.05): 0.002}

    start, step, saved, sums = time.process_time(), 0, 0, {}
    while (done := (time.process_time() - start) / 60 / minutes) < 1:
        step += 1
        chosen = [pools[pool][random.integers(len(pools[pool]))] for pool in random.choice(3, BATCH, p=[0.62, 0.2, 0.18])]
        batch = [example(material, real[random.integers(len(real))], SIDE + 2 * MARGIN, random) for material in chosen]
        parts = losses(network, *map(torch.stack, zip(*batch)))
        network.zero_grad()
        sum(parts.values()).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        for optimizer, rate in optimizers.items():
            optimizer.param_groups[0]["lr"] = rate * min(step / 50, 1, 1.4 * (1 - done) + 0.02)
            optimizer.step()
        for mean, now in zip(average.state_dict().values(), network.state_dict().values()):
            if mean.is_floating_point():
                mean.lerp_(now, max(0.004, 8 / (step + 7)))
        sums = {name: 0.98 * sums.get(name, part.item()) + 0.02 * part.item() for name, part in parts.items()}
        if step % 100 == 0:
            print(step, f"{done:.3f}", *(f"{name} {value:.3f}" for name, value in sums.items()), flush=True)
        if done * 10 > saved + 1:
            saved += 1
            torch.save(average.state_dict(), out / f"{saved}.pt")
            print("held out:", score(average, held_out, 256), flush=True)
    torch.save(average.state_dict(), out / "last.pt")


if __name__ == "__main__":
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    Path(sys.argv[3]).mkdir(exist_ok=True)
    train(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), float(sys.argv[4]), *sys.argv[5:])
