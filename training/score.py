"""python3 training/score.py MATERIALS FILTER CHECKPOINT...: scores the networks on the materials that training holds out."""
import sys

import numpy as np
import torch

from estimate import estimate, load_wiener, load_network
from materials import COLOR, HEIGHT, HORIZON, ROUGHNESS, SLOPE, load_all
from photograph import normal_of, saved, shading_of


def correlation(a, b, centered=True):
    a, b = (each.flatten(1) - centered * each.flatten(1).mean(1, keepdim=True) for each in (a, b))
    return (a * b).mean(1) * (a.square().mean(1) * b.square().mean(1) + 1e-12).rsqrt()


@torch.no_grad()
def estimates(networks, wiener, material, sun, azimuth, side):
    """The true maps; the results with no hint; and under the sun, those with the light and either sign."""
    rows, columns = (min(side, size // 16 * 16) for size in material.maps.shape[1:])
    maps = material.maps[:, :rows, :columns].float()
    normal = normal_of(maps[SLOPE])
    shading = torch.ones(1, 1, 1) if sun is None else shading_of(normal, maps[HORIZON], sun, azimuth, np.pi / 4)
    hints = [(None, None), *((torch.tensor([[np.cos(azimuth), np.sin(azimuth)]]).float(), sign) for sign in (1, -1) if sun)]
    results = estimate(networks, wiener, saved(maps[COLOR] * shading, 92)[None], hints)
    return (normal[None, :2], maps[None, HEIGHT], maps[None, ROUGHNESS], shading.log()[None]), results[0], results[1:]


def score(networks, wiener, materials, side=1024):
    scores = {}
    for light, sun in (("unlit", None), ("overcast", 0), ("sunny", 0.55)):
        found = [estimates(networks, wiener, material, sun, 0.5 + 2.1 * (0.618 * index % 1), side) for index, material in enumerate(materials)]
        scores[light] = np.mean([correlation(got[0], truth[0]).item() for truth, got, _ in found])
        scores[f"{light} together"] = correlation(*(torch.cat([each[which][0].flatten() for each in found])[None] for which in (0, 1))).item()
        if sun:
            scores["hints"] = np.mean([max(correlation(got[0], truth[0]).item() for got in told) for truth, _, told in found])
            scores["shading left"] = sum((got[3] - truth[3]).std().item() for truth, got, _ in found) / sum(truth[3].std().item() for truth, _, _ in found)
        if sun == 0:
            scores["height"] = np.mean([correlation(got[1], truth[1]).item() for truth, got, _ in found])
            rough = [(got[2], truth[2]) for (truth, got, _), material in zip(found, materials) if material.has_roughness]
            constant = min(np.mean([(truth - level).abs().mean() for _, truth in rough]) for level in np.arange(0.3, 0.9, 0.05))
            scores["roughness"] = np.mean([(got - truth).abs().mean() for got, truth in rough]) / constant
            tilts = sorted([each[0].norm(dim=1).asin().mean().item() * 180 / np.pi for each in (truth, got)] for truth, got, _ in found)
            scores["smooth tilt"], scores["rough tilt"] = (np.mean(part, 0)[1] for part in (tilts[: len(tilts) // 4], tilts[-(len(tilts) // 4) :]))
    return ", ".join(f"{name} {value:.3f}" for name, value in scores.items())


if __name__ == "__main__":
    print(score([load_network(path) for path in sys.argv[3:]], load_wiener(sys.argv[2]), load_all(sys.argv[1], True)))
