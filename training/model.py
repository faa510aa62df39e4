"""The network, and the physics around it. plugins/height/photo/ does the same, step for step."""
import torch
import torch.nn.functional as F
from torch import nn

from filters import blurs

SIGMAS = [1, 2.5, 6, 14]
WIDTHS = [24, 40, 56, 72]
# What the network gives at half size: gains on the 13 fields of `fields_of`, a normal of its own, and then a level and a
# gain on the contrast for each of height, roughness and shading. After those come the parts that the sign turns over.
GAINS, OUTPUTS, SIGNED = 13, 21, 6
HEIGHT_GAIN = GAINS + 3
# The logarithm of the usual strength.
STRENGTH = -2.3
# A strength is learnt as the logarithm of itself plus this, since that of a flat surface has no bound.
LEAST_STRENGTH = 0.015


def at(maps, right, up):
    return maps.roll((up, -right), (-2, -1))


def slopes(maps):
    return (at(maps, 1, 0) - at(maps, -1, 0)) / 2, (at(maps, 0, 1) - at(maps, 0, -1)) / 2


def plain_of(photo):
    """From linear colour: the logarithm of brightness, and two hues."""
    red, green, blue = (photo + 0.01).log().split(1, 1)
    return torch.cat([0.25 * red + 0.65 * green + 0.1 * blue, red - green, blue - green], 1)


def cues_of(photo):
    """From linear colour: the network's input; four bands of brightness, two of hue and one of edges; and the local contrast."""
    tone, hue = plain_of(photo).split([1, 2], 1)
    levels = [tone, *blurs(tone, SIGMAS)]
    detail = tone - levels[-1]
    contrast = blurs(detail.square(), SIGMAS[-1:])[0].clamp(min=0).sqrt() + 0.015
    near, far = blurs(hue, [SIGMAS[0], SIGMAS[2]])
    bands = torch.cat([*(fine - coarse for fine, coarse in zip(levels, levels[1:])), near - far], 1) / contrast
    x, y = slopes(detail / contrast)
    edges = blurs((x * x + y * y + 0.01).sqrt(), SIGMAS[:1])[0]
    inputs = [detail / contrast, 2 * bands[:, :1], 0.7 * (tone + 2), contrast.log() + 2, 1.5 * hue, bands[:, 4:]]
    return torch.cat(inputs, 1), torch.cat([bands, edges], 1), contrast


def fields_of(bands, light):
    """The x and y of the normals that each band would mean: as depth under the sky, and as slope toward the sun."""
    # Each band's sigma brings its slopes to a like size.
    scales = torch.tensor([*SIGMAS, *3 * [SIGMAS[1]]]).view(1, -1, 1, 1)
    x, y = slopes(bands * scales)
    tones, (right, up) = bands[:, :4], light[:, :, None, None].split(1, 1)
    # Sun shading is the slope toward the light, so the height that best explains it is minus its own slope that way.
    xx, yy = at(tones, 1, 0) + at(tones, -1, 0) - 2 * tones, at(tones, 0, 1) + at(tones, 0, -1) - 2 * tones
    xy, squares = slopes(x[:, :4])[1] / scales[:, :4], -0.4 * scales[:, :4].square()
    detail = tones.sum(1, keepdim=True)
    # A central difference loses the finest detail, which the slope of the second difference brings back.
    return (
        torch.cat([slopes(xx[:, :1])[0] / 2, -x, squares * (xx * right + xy * up), 0.5 * detail * right], 1),
        torch.cat([slopes(yy[:, :1])[1] / 2, -y, squares * (xy * right + yy * up), 0.5 * detail * up], 1),
    )


def convolution(inputs, outputs, size=3, stride=1, padding="replicate", gain=1.0):
    layer = nn.Conv2d(inputs, outputs, size, stride, (size - 1) // 2, padding_mode=padding if size > 1 else "zeros")
    nn.init.normal_(layer.weight, std=gain * (inputs * size * size) ** -0.5)
    nn.init.zeros_(layer.bias)
    return layer


class Network(nn.Module):
    def __init__(self):
        super().__init__()
        # Zeros are quicker, and at half size they spoil only the rim of a crop.
        paddings = ["zeros", *3 * ["replicate"]]
        self.down = nn.ModuleList([convolution(8, WIDTHS[0], 4, 2, "zeros", 1.4), *(convolution(a, b, 3, 2, gain=1.3) for a, b in zip(WIDTHS, WIDTHS[1:]))])
        self.across = nn.ModuleList(convolution(width, width, padding=padding, gain=0.6) for width, padding in zip(WIDTHS, paddings))
        self.narrow = nn.ModuleList(convolution(b, a, 1) for a, b in zip(WIDTHS, WIDTHS[1:]))
        self.up = nn.ModuleList(convolution(width, width, padding=padding) for width, padding in zip(WIDTHS, paddings))
        self.summary = nn.Linear(sum(WIDTHS), 64)
        self.guess = nn.Linear(64, 2)
        self.steer = nn.Linear(64 + 6, 2 * sum(WIDTHS))
        self.head = convolution(WIDTHS[0], OUTPUTS + SIGNED, 1, gain=0.1)
        self.steer.weight.data *= 0.2
        self.steer.bias.data.zero_()
        # It starts near the best linear filter.
        depth = torch.tensor([1, 0.2, 1.2, 0.35, 0.7])
        self.head.bias.data[:5], self.head.bias.data[OUTPUTS : OUTPUTS + 5] = 0.2 * depth, depth
        self.head.bias.data[8:12] = torch.tensor([1.2, 1.2, 0.8, 1])
        self.head.bias.data[[HEIGHT_GAIN, -1]] = torch.tensor([0.05, 0.3])

    def encode(self, inputs):
        """Each level's features; a summary of the whole; a guess at whether bright is high; and the log strength."""
        levels, maps = [], inputs.contiguous(memory_format=torch.channels_last)
        for down, across in zip(self.down, self.across):
            maps = F.relu(down(maps))
            maps = F.relu(maps + across(maps))
            levels.append(maps)
        summary = F.relu(self.summary(F.dropout(torch.cat([level.mean((2, 3)) for level in levels], 1), 0.1, self.training)))
        guess = self.guess(summary)
        return levels, summary, guess[:, :1].tanh(), guess[:, 1] + STRENGTH

    def decode(self, levels, summary, reading, is_told):
        """`reading` is the light's x and y, and the sign. `is_told` says whether the user gave the light, and the sign."""
        strength = reading[:, :2].norm(dim=1, keepdim=True)
        steering = self.steer(torch.cat([summary, 2 * reading, 2 * strength, is_told], 1))[:, :, None, None]
        steering = steering.split([2 * width for width in WIDTHS], 1)
        maps = None
        for level in (3, 2, 1, 0):
            given = levels[level] if maps is None else levels[level] + F.interpolate(self.narrow[level](maps), scale_factor=2)
            gain, shift = steering[level].chunk(2, 1)
            maps = F.relu(torch.addcmul(shift, self.up[level](given), 1 + gain))
        outputs, signed = self.head(maps).contiguous().split([OUTPUTS, SIGNED], 1)
        # The sign turns over the gains on brightness as depth, and on the contrast as height.
        return outputs.index_add(1, torch.tensor([0, 1, 2, 3, 4, HEIGHT_GAIN]), signed * reading[:, 2, None, None, None])


def results_of(outputs, fields, detail, contrast, mode="bilinear"):
    """The normal's x and y at no scale, a height, the roughness and the logarithm of the shading. Training saves time with `nearest`."""
    gains, rest = outputs.split([GAINS, OUTPUTS - GAINS], 1)
    gains = F.interpolate(gains, scale_factor=2, mode=mode)
    own, *pairs = F.interpolate(rest, scale_factor=2, mode="bilinear").split(2, 1)
    lean = torch.cat([(gains * field).sum(1, keepdim=True) for field in fields], 1) + own
    height, roughness, shading = (torch.addcmul(*pair.split(1, 1), detail * scale) for pair, scale in zip(pairs, (1, 0.3, 2 * contrast)))
    return lean, height, (roughness + 0.4).sigmoid(), shading
