"""python3 training/export.py CHECKPOINT: writes the weights for the plugin, and PyTorch's answer for its test."""
import json
import sys
from pathlib import Path

import torch
from torch.nn.utils import fuse_conv_bn_weights

from model import Network, cues_of, final_results_of

ROOT = Path(__file__).parent.parent


def blocked(weight, bias):
    """For each eight outputs: the rows, columns and inputs of the kernel, and then those eight."""
    return [weight.view(-1, 8, *weight.shape[1:]).permute(0, 3, 4, 2, 1), bias]


def folded(layer, adds_input=False):
    norm = layer.norm
    weight, bias = fuse_conv_bn_weights(layer.conv.weight, None, norm.running_mean, norm.running_var, norm.eps, norm.weight, norm.bias)
    if adds_input:
        weight[:, :, 1, 1] += torch.eye(len(weight))
    return blocked(weight.contiguous(), bias)


def known_answer(network):
    """For the photo that tests/plugins/height/material-from-photo.test.ts draws too."""
    y, x = torch.meshgrid(torch.arange(48.0), torch.arange(64.0), indexing="ij")
    wave = lambda across, down: torch.sin(2 * torch.pi * (across * x / 64 + down * y / 48))
    photo = torch.stack([0.3 + 0.1 * wave(2, 1 + tint) + 0.08 * wave(9, -4) * wave(1, 0) + 0.03 * wave(19, 13 + tint) for tint in range(3)])[None]
    for layer in network.modules():
        if isinstance(layer, torch.nn.Conv2d):
            layer.padding_mode = "circular"
    inputs, bands, contrast = cues_of(photo)
    levels, summary, _ = network.encode(inputs)
    reading = torch.tensor([[0.5, 0.75**0.5, -1]])
    outputs = network.decode(levels, summary, reading, torch.ones(1, 2))
    normal, _, roughness, _ = final_results_of(outputs, bands, reading, inputs[:, :1], contrast)
    places = [(3 + 7 * step, 2 + 5 * step) for step in range(8)]
    return [[x, y, *(round(value, 4) for value in torch.cat([normal, roughness], 1)[0, :, y, x].tolist())] for x, y in places]


with torch.no_grad():
    network = Network().eval()
    network.load_state_dict(torch.load(sys.argv[1]))
    arrays = [array for down, across in zip(network.down, network.across) for array in (*folded(down), *folded(across, True))]
    arrays += [array for layer in (network.summary, network.guess, network.steer) for array in (layer.weight, layer.bias)]
    arrays += [array for layer in (*network.narrow, *network.up) for array in folded(layer)]
    arrays += blocked(network.head.weight.contiguous(), network.head.bias)
    torch.cat([array.flatten() for array in arrays]).half().numpy().astype("<f2").tofile(ROOT / "plugins/height/photo/weights.bin")
    (ROOT / "tests/plugins/height/photo-answer.json").write_text(json.dumps(known_answer(network)) + "\n")
