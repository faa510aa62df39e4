"""Finds the light from the spectra of a whole photo. In a crop its signs drown in noise, so the U-Net cannot learn this."""
import functools

import numpy as np
import torch
import torch.nn.functional as F
from torch import nn

from photograph import azimuth_of
from spectrum import PARTS

# Eight ways to the sun, anticlockwise from the right, and even light.
LIGHTS = torch.cat([torch.stack([turn(torch.arange(8) * torch.pi / 4) for turn in (torch.cos, torch.sin)], 1), torch.zeros(1, 2)])


class LightFinder(nn.Module):
    """Gives the mean of the likely lights. One small network weighs the evidence for each way, on the moments turned to face it."""

    def __init__(self):
        super().__init__()
        self.prior = nn.Parameter(torch.tensor([-1.5, 0.3, 0.7, 0.3, -1.5, -2.5, -2.5, -2.5, 1.9]))
        self.layers = nn.Sequential(nn.Dropout(0.2), nn.Linear(sum(PARTS), 64), nn.ReLU(), nn.Linear(64, 2))

    def logits(self, moments):
        straight, diagonal, x, y, rest = (moments / 2).split(PARTS, 1)
        views = []
        for _ in range(4):
            views += [torch.cat([straight, mirror * diagonal, x, mirror * y, rest], 1) for mirror in (1, -1)]
            straight, diagonal, x, y = -straight, -diagonal, y, -x
        # For each quarter turn, as it is and mirrored: the evidence for the right, and for the top right.
        seen = self.layers(torch.stack(views, 1)).view(-1, 4, 2, 2)
        ways = torch.stack([seen[..., 0].mean(2), (seen[:, :, 0, 1] + seen[:, :, 1, 1].roll(-1, 1)) / 2], 2)
        return F.pad(ways.flatten(1), (0, 1)) + self.prior

    def forward(self, moments):
        return self.logits(moments).softmax(1) @ LIGHTS

    def loss(self, moments, lights):
        wanted = (-5 * torch.cdist(lights, LIGHTS).square()).softmax(1)
        return F.cross_entropy(self.logits(moments + 0.3 * torch.randn_like(moments)), wanted, reduction="none")


def guessed(light):
    """As the finder would give it for a new material: the mean of the likely lights, after a look that is blurred by noise."""
    likely = light_samples()
    blur = 0.35 * 6 ** torch.rand(len(light), 1)
    return (-0.5 * (torch.cdist(light + blur * torch.randn_like(light), likely) / blur).square()).softmax(1) @ likely


@functools.cache
def light_samples():
    random = np.random.default_rng(0)
    return torch.tensor([[np.cos(azimuth), np.sin(azimuth)] for azimuth in (azimuth_of(random) for _ in range(200))] + 200 * [[0, 0]]).float()
