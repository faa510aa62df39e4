"""The network, and the physics around it. plugins/height/photo/ does the same, step for step."""
import torch
import torch.nn.functional as F
from torch import nn

from filters import blurs

SIGMAS = [1, 2.5, 6, 14]
# Brings the slopes of each band to a like size.
SCALES = [1, 2.5, 6, 14]
WIDTHS = [32, 48, 64, 96]
# What the network gives at half size: gains on the 11 fields of `fields_of`, a normal of its own, and then a level and a
# gain on the contrast for each of height, roughness and shading.
GAINS, OUTPUTS = 11, 19


def at(maps, right, up):
    return maps.roll((up, -right), (-2, -1))


def slopes(maps):
    return (at(maps, 1, 0) - at(maps, -1, 0)) / 2, (at(maps, 0, 1) - at(maps, 0, -1)) / 2


def cues_of(photo):
    """From linear colour: the network's input, four bands of brightness and two of hue, and the local contrast."""
    red, green, blue = (photo + 0.01).log().split(1, 1)
    tone, hue = 0.25 * red + 0.65 * green + 0.1 * blue, torch.cat([red - green, blue - green], 1)
    levels = [tone, *blurs(tone, SIGMAS)]
    detail = tone - levels[-1]
    contrast = blurs(detail.square(), SIGMAS[-1:])[0].clamp(min=0).sqrt() + 0.015
    near, far = blurs(hue, [SIGMAS[0], SIGMAS[2]])
    bands = torch.cat([*(fine - coarse for fine, coarse in zip(levels, levels[1:])), near - far], 1) / contrast
    inputs = [detail / contrast, 2 * bands[:, :1], 0.7 * (tone + 2), contrast.log() + 2, 1.5 * hue, bands[:, 4:]]
    return torch.cat(inputs, 1), bands, contrast


def fields_of(bands, light):
    """The x and y of the normals that each band would mean: as depth under the sky, as slope toward the sun, and as hue."""
    scales = torch.tensor([*SCALES, SCALES[1], SCALES[1]]).view(1, -1, 1, 1)
    x, y = (slope * scales for slope in slopes(bands))
    tones, (right, up) = bands[:, :4], light[:, :, None, None].split(1, 1)
    # Sun shading is the slope toward the light, so the height that best explains it is minus its own slope that way.
    xx, yy = at(tones, 1, 0) + at(tones, -1, 0) - 2 * tones, at(tones, 0, 1) + at(tones, 0, -1) - 2 * tones
    xy, squares = (at(x[:, :4], 0, 1) - at(x[:, :4], 0, -1)) / 2 / scales[:, :4], -0.4 * scales[:, :4].square()
    detail = tones.sum(1, keepdim=True)
    return (
        torch.cat([-x, squares * (xx * right + xy * up), 0.5 * detail * right], 1),
        torch.cat([-y, squares * (xy * right + yy * up), 0.5 * detail * up], 1),
    )


class Layer(nn.Module):
    """Export folds the normalisation into the weights."""

    def __init__(self, inputs, outputs, size=3, stride=1, padding="replicate"):
        super().__init__()
        self.conv = nn.Conv2d(inputs, outputs, size, stride, (size - 1) // 2, bias=False, padding_mode=padding)
        self.norm = nn.BatchNorm2d(outputs)

    def forward(self, maps):
        return self.norm(self.conv(maps))


class Network(nn.Module):
    def __init__(self):
        super().__init__()
        # Zeros are quicker, and at half size they spoil only the rim of a crop.
        self.down = nn.ModuleList([Layer(8, WIDTHS[0], 4, 2, "zeros"), *(Layer(a, b, 3, 2) for a, b in zip(WIDTHS, WIDTHS[1:]))])
        self.across = nn.ModuleList(Layer(width, width, padding="replicate" if level else "zeros") for level, width in enumerate(WIDTHS))
        self.narrow = nn.ModuleList(Layer(b, a, 1) for a, b in zip(WIDTHS, WIDTHS[1:]))
        self.up = nn.ModuleList(Layer(width, width, padding="replicate" if level else "zeros") for level, width in enumerate(WIDTHS))
        self.summary = nn.Linear(sum(WIDTHS), 64)
        self.guess = nn.Linear(64, 3)
        self.steer = nn.Linear(64 + 6, 2 * sum(WIDTHS))
        self.head = nn.Conv2d(WIDTHS[0], OUTPUTS + 5, 1)
        for layer, scale in ((self.steer, 0.2), (self.head, 0.1)):
            layer.weight.data *= scale
            layer.bias.data.zero_()
        self.head.bias.data[[0, 1, 2, 4, 5]] = 0.01
        self.head.bias.data[6:11] = 0.05
        self.head.bias.data[OUTPUTS : OUTPUTS + 4] = 0.08

    def encode(self, inputs):
        """Each level's features, a summary of the whole, and a guess: the light's x and y, and whether bright is high."""
        levels, maps = [], inputs.contiguous(memory_format=torch.channels_last)
        for down, across in zip(self.down, self.across):
            maps = F.relu(down(maps))
            maps = F.relu(maps + across(maps))
            levels.append(maps)
        summary = F.relu(self.summary(F.dropout(torch.cat([level.mean((2, 3)) for level in levels], 1), 0.15, self.training)))
        return levels, summary, self.guess(summary).tanh()

    def decode(self, levels, summary, reading, is_told):
        """`reading` is like the guess. `is_told` says whether the user gave the light, and the sign."""
        strength = reading[:, :2].norm(dim=1, keepdim=True)
        steering = self.steer(torch.cat([summary, 2 * reading, 2 * strength, is_told], 1))[:, :, None, None]
        steering = steering.split([2 * width for width in WIDTHS], 1)
        maps = None
        for level in (3, 2, 1, 0):
            given = levels[level] if maps is None else levels[level] + F.interpolate(self.narrow[level](maps), scale_factor=2)
            gain, shift = steering[level].chunk(2, 1)
            maps = F.relu(torch.addcmul(shift, self.up[level](given), 1 + gain))
        outputs = self.head(maps).contiguous()
        # The sign turns over the gains on brightness as depth, and on the contrast as height.
        signed = outputs[:, OUTPUTS:] * reading[:, 2, None, None, None]
        return torch.cat([outputs[:, :4] + signed[:, :4], outputs[:, 4:14], outputs[:, 14:15] + signed[:, 4:], outputs[:, 15:OUTPUTS]], 1)


def results_of(outputs, fields, detail, contrast, mode="nearest"):
    """The normal's x and y, a height, the roughness and the logarithm of the shading. Training saves time with `nearest`."""
    gains = F.interpolate(outputs[:, :GAINS], scale_factor=2, mode=mode)
    rest = F.interpolate(outputs[:, GAINS:], scale_factor=2, mode="bilinear")
    normal = torch.cat([(gains * field).sum(1, keepdim=True) for field in fields], 1) + rest[:, :2]
    height, roughness, shading = (rest[:, at : at + 1] + rest[:, at + 1 : at + 2] * detail * scale for at, scale in ((2, 1), (4, 0.3), (6, 2 * contrast)))
    return normal * (1 + normal.square().sum(1, keepdim=True)).rsqrt(), height, (roughness + 0.4).sigmoid(), shading


def final_results_of(outputs, bands, reading, detail, contrast):
    """As the plugin gives them. Trained alone, the network is too shy of the sun, and of plain brightness as depth."""
    fields = fields_of(bands, reading[:, :2])
    bolder = torch.cat([outputs[:, :6], 1.6 * outputs[:, 6:GAINS], outputs[:, GAINS:]], 1)
    normal, height, roughness, shading = results_of(bolder, fields, detail, contrast, "bilinear")
    lean = normal * (1 - normal.square().sum(1, keepdim=True)).rsqrt()
    plain = torch.cat([field[:, :4].sum(1, keepdim=True) for field in fields], 1)
    own, other = (blurs(each.square().sum(1, keepdim=True), SIGMAS[-1:])[0].clamp(min=0) for each in (lean, plain))
    lean = 0.85 * (lean + 0.4 * reading[:, 2, None, None, None] * (own / (other + 0.05)).sqrt() * plain)
    lean -= lean.mean((2, 3), keepdim=True)
    shading = 0.5 * shading + 0.35 * (lean * reading[:, :2, None, None]).sum(1, keepdim=True)
    return lean * (1 + lean.square().sum(1, keepdim=True)).rsqrt(), height, roughness, shading
