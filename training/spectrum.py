"""The maps that the filter weighs, and what their spectra say of a photo. plugins/height/photo/ does the same."""
import functools

import torch
import torch.nn.functional as F

from filters import blurs, frequencies
from model import plain_of

# Rings of frequency, in radians for each pixel: the borders between them, and where each one's gain holds in full.
BORDERS = torch.tensor([0.025, 0.05, 0.1, 0.2, 0.4, 0.7, 1.1, 1.6, 2.2, 2.8])
MIDDLES = [0.018, 0.037, 0.075, 0.15, 0.3, 0.55, 0.9, 1.35, 1.9, 2.5, 3.1]
# The rings that make the broad, the middle and the fine band.
BANDS = torch.eye(3).repeat_interleave(torch.tensor([4, 2, 5]), 1)
RINGS, SOURCES, WIDEST = 11, 11, 60


def dilated(maps):
    for axis in (-1, -2):
        maps = torch.stack([maps.roll(step, axis) for step in range(-2, 3)]).amax(0)
    return maps


def sources_of(photo, cues):
    """Ten maps that may follow the height, and the photo's mean colour and contrast."""
    local, edges, contrast, plain = cues[0][0, :1], cues[1][0, -1:], cues[2][0], plain_of(photo)[0]
    near, far = blurs(plain, [1, WIDEST])
    tone, hue, smooth = (plain - far)[:1], (plain - far)[1:], near - far
    spread = smooth.flatten(1) @ smooth.flatten(1).T / contrast.numel()
    inverse = (spread[1:, 1:] + torch.eye(2) * (1e-5 + 0.01 * spread[1:, 1:].trace())).inverse()
    times = lambda matrix, maps: torch.einsum("ab,byx->ayx", matrix, maps)
    # Shading changes no hue, so the tone that hue can predict is pigment.
    share, usual = spread[:1, 1:] @ inverse, plain.mean((1, 2))
    rest = (smooth[:1] - times(share, smooth[1:])).square() / (spread[0, 0] - share @ spread[1:, 0] + 1e-5)
    rarity = (1 + rest + (times(inverse, smooth[1:]) * smooth[1:]).sum(0)).log()
    saturation = times(usual[None, 1:] / (usual[1:].norm() + 0.05), hue)
    sources = [
        *(tone / contrast, tone / contrast.mean(), times(share, hue) / contrast, saturation / contrast, rarity, contrast.log()),
        *(-dilated(-dilated(local)), dilated(-dilated(-local)), (local.square() + 0.3).sqrt(), edges),
    ]
    return torch.cat(sources), torch.cat([usual, torch.stack([contrast.mean().log(), contrast.log().mean()])])


@functools.cache
def waves_of(shape):
    """For each wave: its frequency, its direction to the right and upward, and how many it stands for."""
    across, down = frequencies(shape)
    size = torch.hypot(across, down) + 1e-9
    count = (2 - (across == 0).float()) * (across.abs() < 3.1415) * (down.abs() < 3.1415) * (size > 1e-6)
    return size, across / size, -down / size, count


def transform(maps):
    return torch.fft.rfft2(maps, norm="forward") * (waves_of(tuple(maps.shape[-2:]))[3] > 0)


def spectra_of(sources):
    """An eleventh source is the first, with the waves that stand out from others of their length weakened. Those are mostly pattern."""
    shape, spectra = tuple(sources.shape[1:]), transform(sources)
    size, _, _, count = waves_of(shape)
    ring, power = (16 * size).long(), spectra[0].abs().square() * (size + 0.06).square()
    usual = ring.flatten().bincount((power * count).flatten()) / (ring.flatten().bincount(count.flatten()) + 1e-9)
    half = power / (usual[ring] + 1e-20)
    whole = torch.cat([half, half[:, 1 : (shape[1] + 1) // 2].flip(0, 1).roll(1, 0)], 1)
    near = F.avg_pool2d(F.pad(whole[None, None], (1, 1, 1, 1), "circular"), 3, 1)[0, 0, :, : half.shape[1]]
    return torch.cat([spectra, spectra[:1] * (2 / (1 + near)).sqrt()])


def products_of(spectra, shape, truths=()):
    """In each ring, the mean products of what each source would mean: as depth, and under a sun to the right, and above."""
    size, right, up, count = waves_of(shape)
    ring = torch.bucketize(size, BORDERS).flatten()
    rows = (torch.cat([-1j * spectra, right * spectra, up * spectra, *truths]) * count.sqrt()).flatten(1)[:, ring.argsort()]
    return torch.stack([part.flatten(1) @ part.flatten(1).T for part in torch.view_as_real(rows).split(ring.bincount(minlength=RINGS).tolist(), 1)])


def moments_of(products, usual):
    """For a batch: how each source is stretched, straight and diagonally; how it is lopsided, in x and y; and what no turn changes."""
    bands, own = torch.einsum("br,nrij->nbij", BANDS, products), torch.arange(SOURCES)
    x, y = own + SOURCES, own + 2 * SOURCES
    power = bands[..., own, own] + 1e-6
    straight, diagonal = (bands[..., x, x] - bands[..., y, y]) / power, 2 * bands[..., x, y] / power
    alike, *lopsided = ((bands[..., 0, part] / (power[..., :1] * power).sqrt())[..., 1:] for part in (own, x, y))
    rest = [(products[..., 0, 0] + 1e-5).log(), alike, (power[..., 1:] / power[..., :1]).log(), torch.hypot(straight, diagonal)[..., 0], usual]
    return torch.cat([each.flatten(1) for each in (straight, diagonal, *lopsided, *rest)], 1)


STRETCHES, LOPSIDES, LOOKS = 3 * SOURCES, 3 * (SOURCES - 1), RINGS + 6 * (SOURCES - 1) + 8
PARTS = [STRETCHES, STRETCHES, LOPSIDES, LOPSIDES, LOOKS]
