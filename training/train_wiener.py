"""python3 training/train_wiener.py MATERIALS OUT: fits the filter and the light finder, without the held-out materials and then with them."""
import sys
from pathlib import Path

import numpy as np
import torch
import torch.nn.functional as F

from light import guessed
from materials import SLOPE, load_all
from model import cues_of
from photograph import example
from spectrum import LOOKS, PARTS, SOURCES, moments_of, products_of, sources_of, spectra_of, transform, waves_of
from wiener import Wiener

STEPS, BATCH = 2000, 192


@torch.no_grad()
def looks_at(materials, times, is_reduced, pigments, random):
    """Of whole photos: the products of their sources and true maps, which give any filter's score; their moments, light and strength."""
    looks = []
    for material in times * [each for each in materials if each.maps[SLOPE].float().std() > 1e-3]:
        side = min(512, *material.maps.shape[1:])
        photo, truth, light, _ = example(material, pigments[random.integers(len(pigments))], side, random)
        # Most photos are reduced before they are read, which hides their compression.
        if is_reduced:
            photo, truth, side = F.avg_pool2d(photo, 2), F.avg_pool2d(truth, 2), side // 2
        sources, usual = sources_of(photo[None], cues_of(photo[None]))
        (x, y, height), (_, right, up, _) = transform(truth[:3]), waves_of((side, side))
        truths = [-1j * height[None] / (truth[2].std() + 1e-6), (right * x + up * y)[None] / (truth[:2].var((1, 2)).sum() + 1e-12).sqrt()]
        products = products_of(spectra_of(sources), (side, side), truths)
        looks.append((products, moments_of(products[None], usual[None])[0], light, truth[:2].std()))
    return [torch.stack(each) for each in zip(*looks)]


def error_of(gains, products, truth, energy):
    """The squared error, less a constant. Unlike a correlation it makes the filter quiet where it is unsure, which leaves the say to the networks."""
    count, gains = gains.shape[2], 0.4 * gains / energy**0.5
    power = ((products[..., :count, :count] @ gains[..., None])[..., 0] * gains).sum((1, 2))
    return power - 2 * (gains * products[..., :count, truth]).sum((1, 2))


def fit(products, moments, lights, strengths):
    model = Wiener()
    # What a turn exchanges has one scale.
    _, diagonal, x, y, _ = moments.abs().median(0)[0].split(PARTS)
    model.middle[-LOOKS:] = moments[:, -LOOKS:].mean(0)
    model.gain[:] = 1 / (torch.cat([2 * diagonal, 2 * diagonal, x + y, x + y, moments[:, -LOOKS:].std(0)]) + 1e-3)
    model.scale[:] = (products.diagonal(dim1=2, dim2=3)[..., :SOURCES].mean(0) + 1e-6).rsqrt()
    moments, signs = model.scaled(moments), (products[:, 3:, 0, -1] * model.scale[3:, 0]).sum(1, keepdim=True).sign()
    decay = lambda name: 0.5 if "finder.layers" in name else 0.1 if name in ("rings", "knots.bias", "finder.prior") else 0.3
    optimizer = torch.optim.AdamW([{"params": [weight], "weight_decay": decay(name)} for name, weight in model.named_parameters()])
    for step in range(STEPS):
        chosen = torch.randint(len(moments), (BATCH,))
        seen, light, strength, chance = moments[chosen], lights[chosen], strengths[chosen], torch.rand(BATCH, 1)
        reading = torch.where(chance < 0.52, light, guessed(light))
        gains = model(seen, reading, signs[chosen] * (chance < 0.4))
        depth, sun = gains.unbind(2)
        normal, height = torch.cat([depth, *(sun * part.view(-1, 1, 1, 1) for part in reading.T)], 3).unbind(1)
        loss = error_of(normal, products[chosen], -1, 2) + 0.5 * error_of(height, products[chosen], -2, 1)
        for group in optimizer.param_groups:
            group["lr"] = 0.004 * (1 - step / STEPS)
        optimizer.zero_grad()
        (loss + model.finder.loss(seen, light) * strength / (strength + 0.08)).mean().backward()
        optimizer.step()
    model.hedge(moments)
    return model.eval()


if __name__ == "__main__":
    torch.manual_seed(0)
    random, out = np.random.default_rng(7), Path(sys.argv[2])
    out.mkdir(exist_ok=True)
    real, held_out = load_all(sys.argv[1], False), load_all(sys.argv[1], True)
    pigments = [material for material in real if min(material.maps.shape[1:]) >= 512]
    looks = [looks_at(pool, *kind, pigments, random) for pool in (real, held_out) for kind in ((16, False), (10, True))]
    for name, pools in (("held", looks[:2]), ("last", looks)):
        torch.save(fit(*map(torch.cat, zip(*pools))).state_dict(), out / f"{name}.pt")
