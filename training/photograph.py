"""Turns materials into photos, with light, relief and pigment all varied."""
import io

import numpy as np
import torch
from PIL import Image

from filters import blur
from materials import COLOR, HEIGHT, HORIZON, ROUGHNESS, SLOPE

LINEAR = np.linspace(0, 1, 256, dtype=np.float32) ** 2.2


def normal_of(slope):
    normal = torch.cat([-slope, torch.ones_like(slope[:1])])
    return normal * normal.square().sum(0).rsqrt()


def shading_of(normal, horizon, sun, azimuth, elevation, softness=0.2, bounce=0.02):
    """1 on open, level ground. `sun` is its share of the light there, and angles are in radians."""
    sky = 1 - (horizon * (1 + horizon.square()).rsqrt()).mean(0)
    if sun == 0:
        return (sky + bounce)[None] / (1 + bounce)
    sector, part = divmod(azimuth / (np.pi / 4), 1)
    wall = torch.lerp(horizon[int(sector) % 8], horizon[int(sector + 1) % 8], part).atan()
    lean = (normal[0] * np.cos(azimuth) + normal[1] * np.sin(azimuth)) / np.tan(elevation)
    direct = (normal[2] + lean).clamp(min=0) * ((elevation - wall) / softness + 0.5).clamp(0, 1)
    return ((1 - sun) * sky + sun * direct + bounce)[None] / (1 + bounce)


def crop(material, side, random):
    """A random square of it, mirrored and turned."""
    top, left = (random.integers(size - side + 1) for size in material.maps.shape[1:])
    maps = material.maps[:, top : top + side, left : left + side].float()
    if random.random() < 0.5:
        maps = maps.flip(2)
        maps[3] *= -1
        maps[HORIZON] = maps[HORIZON][[4, 3, 2, 1, 0, 7, 6, 5]]
    # Scans keep some light from above in their colour, so most stay upright.
    for _ in range(random.choice(4, p=[0.55, 0.15, 0.15, 0.15])):
        maps = maps.rot90(1, (1, 2))
        maps[SLOPE] = torch.stack([-maps[4], maps[3]])
        maps[HORIZON] = maps[HORIZON].roll(2, 0)
    return maps


def repaint(color, other, is_lit, random):
    color, other = ((each + 0.003).log() for each in (color, other))
    level, foreign = color.mean((1, 2), keepdim=True), other - other.mean((1, 2), keepdim=True)
    pattern = (color - level) * np.exp(random.normal(0, 0.2))
    chance = random.random()
    if chance < 0.1:
        pattern += foreign * random.uniform(0.3, 1)
    elif chance < 0.18 and is_lit:
        pattern = foreign
    elif chance > 0.97:
        pattern = -pattern
    grey = level.mean()
    level = grey + (level - grey) * random.uniform(0.5, 1.4) + torch.tensor(random.normal(0, 0.08, (3, 1, 1)) + random.normal(0, 0.35)).float()
    return (pattern + level.clamp(max=-0.25)).exp()


def saved(photo, quality, noise=0):
    """As it comes back from a JPEG file."""
    levels = photo.clamp(1e-5, 1).log().mul(1 / 2.2).exp() * 255 + (noise and noise * torch.randn(photo.shape[1:]))
    file = io.BytesIO()
    Image.fromarray(levels.round().clamp(0, 255).byte().permute(1, 2, 0).numpy()).save(file, "JPEG", quality=quality)
    return torch.from_numpy(LINEAR[np.asarray(Image.open(file))]).permute(2, 0, 1)


def azimuth_of(random):
    return random.normal(np.pi / 2, 0.65) if random.random() < 0.85 else random.uniform(0, 2 * np.pi)


def example(material, other, side, random):
    maps = crop(material, side, random)
    is_lit = random.random() < 0.83 or material.is_generated
    sun = random.uniform(0.25, 0.9) if is_lit and random.random() < 0.62 else 0
    azimuth = azimuth_of(random)
    relief = np.exp(random.normal(0, 0.2)) * (0.15 if random.random() < 0.04 else 1) if is_lit else 1
    normal = normal_of(maps[SLOPE] * relief)
    shading = torch.ones(1, side, side)
    if is_lit:
        light = (sun, azimuth, np.radians(random.uniform(28, 62)), random.uniform(0.1, 0.5), random.uniform(0.01, 0.15))
        shading = shading_of(normal, maps[HORIZON] * relief, *light)

    top, left = (random.integers(size - side + 1) for size in other.maps.shape[1:])
    photo = repaint(maps[COLOR], other.maps[COLOR, top : top + side, left : left + side].float(), is_lit, random) * shading
    if random.random() < 0.08:
        photo = blur(photo, random.uniform(0.4, 0.9))
    photo = saved(photo, int(random.integers(80, 100)), random.choice([0, 0, 0, 0.6, 1.5]))
    direction = torch.tensor([np.cos(azimuth), np.sin(azimuth)]).float() * (sun > 0)
    return photo, torch.cat([normal[:2], maps[HEIGHT], maps[ROUGHNESS], shading.log()]), direction, torch.tensor(float(material.has_roughness))
