"""Finds the light from statistics of a whole photo. In a crop they drown in noise, so the U-Net cannot learn this."""
import torch
from torch import nn

from model import cues_of, slopes
from photograph import example

MOMENTS, HIDDEN = 114, 64
# Eight ways to the sun, anticlockwise from the right, and even light.
LIGHTS = torch.cat([torch.stack([turn(torch.arange(8) * torch.pi / 4) for turn in (torch.cos, torch.sin)], 1), torch.zeros(1, 2)])


def moments_of(bands):
    """Sun shading stretches a pattern across the light, and makes it lopsided along it."""
    tones, hues = bands[:, :3], bands[:, 4:6]
    mean = lambda maps: maps.mean((2, 3))
    unit = lambda maps, size: maps * (mean(size) + 1e-5).rsqrt()[..., None, None]
    x, y = slopes(torch.cat([bands[:, :4], hues], 1))
    steep = x * x + y * y
    x, y = unit(x, steep), unit(y, steep)
    steep = (x * x + y * y + 0.01).sqrt()
    tones, hues = unit(tones, tones.square()), unit(hues, hues.square())
    stretch = [mean((x * x - y * y) / steep), mean(2 * x * y / steep)]
    # Each tone band's slope, against: the steepness of each band; the size of each tone band; and each hue.
    others = torch.cat([steep[:, :3], steep[:, 4:], tones.abs(), hues], 1).flatten(2).transpose(1, 2) / x[0, 0].numel()
    along = tones.flatten(2) @ others
    lopsided = [slope[:, :3].flatten(2) @ others for slope in (x, y)]
    # A hue has no sign of its own, so it takes that of its likeness to the tone.
    signed = lambda each: torch.cat([each[..., :8], each[..., 8:] * along[..., 8:]], 2).flatten(1)
    return torch.cat([*stretch, *(8 * signed(each) for each in lopsided), 2 * signed(along), mean(steep), mean(bands[:, :6].square()).add(1e-4).log() / 3], 1)


class LightFinder(nn.Module):
    """Gives the mean of the likely lights. One small network weighs the evidence for each way, on the moments turned to face it."""

    def __init__(self):
        super().__init__()
        self.register_buffer("middle", torch.zeros(MOMENTS))
        self.register_buffer("gain", torch.ones(MOMENTS))
        self.prior = nn.Parameter(torch.tensor([-1.5, 0.3, 0.7, 0.3, -1.5, -2.5, -2.5, -2.5, 1.9]))
        self.layers = nn.Sequential(nn.Dropout(0.1), nn.Linear(MOMENTS, HIDDEN), nn.ReLU(), nn.Linear(HIDDEN, 2))

    def logits(self, moments):
        straight, diagonal, x, y, rest = (((moments - self.middle) * self.gain).asinh() / 2).split([6, 6, 30, 30, 42], 1)
        views = []
        for _ in range(4):
            views += [torch.cat([straight, mirror * diagonal, x, mirror * y, rest], 1) for mirror in (1, -1)]
            straight, diagonal, x, y = -straight, -diagonal, y, -x
        # For each quarter turn, as it is and mirrored: the evidence for the right, and for the top right.
        seen = self.layers(torch.stack(views, 1)).view(-1, 4, 2, 2)
        ways = torch.stack([seen[..., 0].mean(2), (seen[:, :, 0, 1] + seen[:, :, 1, 1].roll(-1, 1)) / 2], 2)
        return nn.functional.pad(ways.flatten(1), (0, 1)) + self.prior

    def forward(self, moments):
        return self.logits(moments).softmax(1) @ LIGHTS


@torch.no_grad()
def looks_at(materials, count, random):
    """The moments of so many photos, their lights, and how much the light matters to each."""
    looks = []
    for index in range(count):
        material = materials[index % len(materials)]
        other = materials[random.integers(len(materials))]
        side = min(256, *material.maps.shape[1:], *other.maps.shape[1:]) // 16 * 16
        photo, truth, light, _ = example(material, other, side, random)
        looks.append((moments_of(cues_of(photo[None])[1][..., 8:-8, 8:-8])[0], light, truth[:2].std() / (truth[:2].std() + 0.08)))
    return [torch.stack(each) for each in zip(*looks)]


def fit(moments, lights, weights, steps=3000):
    finder = LightFinder()
    finder.middle[72:] = moments[:, 72:].median(0)[0]
    # What a turn exchanges has one scale.
    spread = (moments - finder.middle).abs().median(0)[0]
    spread[:6], spread[12:72] = 1.5 * spread[6:12], spread[12:72].view(2, -1).mean(0).repeat(2)
    finder.gain[:] = 1 / (1.5 * spread)
    wanted = (-5 * torch.cdist(lights, LIGHTS).square()).softmax(1)
    optimizer = torch.optim.AdamW([{"params": finder.layers.parameters()}, {"params": [finder.prior], "weight_decay": 0}], weight_decay=0.15)
    for step in range(steps):
        chosen = torch.randint(len(moments), (96,))
        for group in optimizer.param_groups:
            group["lr"] = 0.008 * (1 - step / steps)
        optimizer.zero_grad()
        (nn.functional.cross_entropy(finder.logits(moments[chosen]), wanted[chosen], reduction="none") * weights[chosen]).mean().backward()
        optimizer.step()
    return finder.eval()
