"""A Wiener filter whose gains a small network chooses for each photo, from the moments of its spectra."""
import numpy as np
import torch
import torch.nn.functional as F
from torch import nn

from light import LightFinder
from spectrum import LOOKS, MIDDLES, PARTS, RINGS, SOURCES, waves_of

HIDDEN, RANK, KNOTS = 160, 32, 5
# For the normal and then for the height, gains: as depth, as depth that the sign turns over, and as slope toward the sun.
TERMS = 6


class Wiener(nn.Module):
    def __init__(self):
        super().__init__()
        for name, shape in (("middle", sum(PARTS)), ("gain", sum(PARTS)), ("scale", (RINGS, SOURCES))):
            self.register_buffer(name, torch.zeros(shape))
        self.finder = LightFinder()
        self.hidden, self.narrow = nn.Linear(LOOKS + 2, HIDDEN), nn.Linear(HIDDEN, RANK)
        self.knots = nn.Linear(RANK, TERMS * KNOTS * SOURCES)
        self.rings = nn.Parameter(torch.zeros(TERMS, RINGS, 1))
        self.knots.weight.data *= 0.05
        start = self.knots.bias.data.zero_().view(TERMS, KNOTS, SOURCES)
        start[:2, 2:, 0] = start[3, :2, 0] = 0.3

    def scaled(self, moments):
        return ((moments - self.middle) * self.gain).asinh()

    def spread(self, knots):
        """Gains are learnt at a few frequencies, which keeps them smooth."""
        between = F.interpolate(torch.eye(KNOTS)[None], RINGS, mode="linear", align_corners=True)[0]
        return torch.einsum("ntks,kr->ntrs", knots.reshape(-1, TERMS, KNOTS, SOURCES), between) * self.rings.exp() * self.scale

    @torch.no_grad()
    def hedge(self, moments):
        """Adds most of the mean gains to each photo's own. On kinds of material that it never saw, the sum beats either."""
        hidden = F.relu(self.hidden(torch.cat([moments[:, -LOOKS:], torch.tensor([0.8, 0.8]).expand(len(moments), 2)], 1)))
        self.knots.bias += 0.8 * self.knots(self.narrow(hidden)).mean(0)

    def forward(self, moments, light, sign):
        """For the normal and the height, the gain of each ring and source as depth and as slope. `sign` is 0 unless the user gave it."""
        # With so few materials, it takes this much noise to keep it from knowing each by sight.
        looks = F.dropout(moments[:, -LOOKS:], 0.2, self.training) + self.training * torch.randn(len(moments), LOOKS)
        hidden = F.dropout(F.relu(self.hidden(torch.cat([looks, 2 * light.norm(dim=1, keepdim=True), 2 * sign.abs()], 1))), 0.4, self.training)
        depth, signed, sun = self.spread(self.knots(self.narrow(hidden))).view(-1, 2, 3, RINGS, SOURCES).unbind(2)
        return torch.stack([depth + sign[..., None, None] * signed, sun], 2)


def filtered(spectra, shape, gains, light):
    """The normal's x and y, and the height. Gains run evenly from ring to ring, since a step would echo."""
    size, right, up, _ = waves_of(shape)
    shares = torch.tensor(np.array([np.interp(size, MIDDLES, ring) for ring in np.eye(RINGS)])).float()
    depth, sun = (torch.einsum("abrs,ryx->basyx", gains[0], shares) * spectra).sum(2)
    along, height = -1j * depth + (light[0, 0] * right + light[0, 1] * up) * sun
    return torch.fft.irfft2(torch.stack([right * along, up * along, 1j * height]), shape, norm="forward")[None].split([2, 1], 1)
