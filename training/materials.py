"""Reads materials, and colours the generated shapes. Slopes are rises for each pixel, to the right and upward."""
import zlib
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
import torch.nn.functional as F
from PIL import Image

from filters import blur, frequencies

# The channels of a material's maps. A horizon is a tangent, in eight directions anticlockwise from the right.
COLOR, SLOPE, HEIGHT, ROUGHNESS, HORIZON = slice(0, 3), slice(3, 5), slice(5, 6), slice(6, 7), slice(7, 15)


class Material(NamedTuple):
    name: str
    maps: torch.Tensor
    has_roughness: bool
    is_generated: bool = False


def is_held_out(name):
    return zlib.crc32(name.encode()) % 7 == 0


def read(path, mode):
    image = Image.open(path)
    pixels = np.asarray(image.convert(mode) if mode else image, np.float32) / (255 if mode else 65535)
    return torch.from_numpy(np.atleast_3d(pixels)).permute(2, 0, 1)


def integrate(slope):
    """The height in pixels whose slopes fit best, with the broadest swells damped."""
    across, down = frequencies(slope.shape)
    x, y = torch.fft.rfft2(slope)
    return torch.fft.irfft2(1j * (down * y - across * x) / (across**2 + down**2 + 0.02**2), slope.shape[1:])[None]


def horizons(height):
    found = []
    for angle in np.arange(8) * np.pi / 4:
        steps = {(round(far * np.cos(angle)), round(far * np.sin(angle))) for far in (1, 2, 4, 6, 10, 16, 26)}
        found.append(torch.cat([(height.roll((y, -x), (1, 2)) - height) / np.hypot(x, y) for x, y in steps]).amax(0))
    return torch.stack(found).clamp(min=0)


def assemble(name, color, slope, height, roughness):
    own = integrate(slope)
    # A publisher's height has the broad shapes, but some are flat or upside down.
    agrees = height is not None and ((height - height.mean()) * own).mean() > 0.2 * height.std() * own.std()
    height = (height - height.mean()) / height.std() if agrees else own / (own.std() + 1e-6)
    maps = [color, slope, height, own * 0 if roughness is None else roughness, horizons(own)]
    return Material(name, torch.cat(maps).half(), roughness is not None)


def load(folder, scale=1):
    def optional(name, mode="L"):
        path = folder / f"{name}.jpg"
        return F.interpolate(read(path, mode)[None], [round(side * scale) for side in size], mode="area")[0] if path.exists() else None

    size = Image.open(folder / "color.jpg").size[::-1]
    normal = optional("normal", "RGB") * 2 - 1
    slope = -(normal[:2] - normal[:2].mean((1, 2), keepdim=True)) / normal[2:].clamp(min=0.3)
    return assemble(folder.name, optional("color", "RGB") ** 2.2, slope, optional("height"), optional("roughness"))


def load_all(root, held_out, scale=1):
    return [load(folder, scale) for folder in sorted(Path(root).iterdir()) if is_held_out(folder.name) == held_out]


def blend(materials, random):
    """Two real materials in one, which is harder to know by sight than either."""
    square = [material for material in materials if material.maps.shape[1:] == (512, 512)]
    pair = [square[index] for index in random.choice(len(square), 2)]
    first, second = (each.maps[:, :320, :320].float() for each in pair)
    share = random.uniform(0.15, 0.5)
    weights = np.array([1 - share, share]) / np.hypot(1 - share, share)
    logs = [(each[COLOR] + 0.003).log() for each in (first, second)]
    levels = [each.mean((1, 2), keepdim=True) for each in logs]
    color = torch.lerp(*levels, share) + sum(weight * (log - level) for weight, log, level in zip(weights, logs, levels))
    slope = weights[0] * first[SLOPE] + weights[1] * second[SLOPE]
    height = sum(weight * each[HEIGHT] * (each[SLOPE].std() + 0.01) for weight, each in zip(weights, (first, second)))
    roughness = torch.lerp(first[ROUGHNESS], second[ROUGHNESS], share) if all(each.has_roughness for each in pair) else None
    return assemble(pair[0].name, color.exp().clamp(max=0.95), slope, height, roughness)


def paint(folder, materials, random):
    """A generated shape, with one real material on its pieces and another in its joints, and a tint for each piece."""
    shape, pieces = read(folder / "height.png", None), read(folder / "pieces.png", None)[:1]
    square = [material.maps for material in materials if material.maps.shape[1:] == shape.shape[1:]]
    top, joints = (square[index].float() for index in random.choice(len(square), 2))
    mask = blur((pieces > 0.004).float(), 0.7)
    shape = blur(shape, random.uniform(0.5, 1.2))
    slope = torch.cat([shape.roll(-1, 2) - shape.roll(1, 2), shape.roll(1, 1) - shape.roll(-1, 1)])
    slope *= np.exp(random.uniform(np.log(0.08), np.log(0.6))) / (slope.std() + 1e-6)
    mixed = joints + mask * (top - joints)
    slope += mixed[SLOPE] * random.uniform(0.05, 0.8) * 0.2 / max(0.2, mixed[SLOPE].std().item())

    def level(maps):
        return maps[COLOR] / maps[COLOR].mean() * np.exp(random.uniform(np.log(0.05), np.log(0.55)))

    waves = torch.sin(pieces * torch.tensor(random.uniform(5, 40, (4, 1, 1)), dtype=torch.float32))
    tint = torch.exp(waves[:1] * random.uniform(0, 0.7) + waves[1:] * random.choice([0.03, 0.1, 0.5]))
    color = level(joints) * (1 - mask) + blur(tint, 0.5) * level(top) * mask
    return assemble(folder.name, color.clamp(0, 0.95), slope, None, None)._replace(is_generated=True)
