"""python3 training/export.py FILTER CHECKPOINT...: writes the weights for the plugin, and PyTorch's answer for its test."""
import json
import sys
from pathlib import Path

import torch
import torch.nn.functional as F

from estimate import estimate, load_wiener, load_network
from model import STRENGTH

ROOT = Path(__file__).parent.parent


def blocked(layer, adds_input=False):
    """For each eight outputs: the rows, columns and inputs of the kernel, and then those eight."""
    weight, spare = layer.weight.contiguous().clone(), -len(layer.weight) % 8
    if adds_input:
        weight[:, :, 1, 1] += torch.eye(len(weight))
    weight = F.pad(weight, (0, 0, 0, 0, 0, 0, 0, spare))
    return [weight.view(-1, 8, *weight.shape[1:]).permute(0, 3, 4, 2, 1), F.pad(layer.bias, (0, spare))]


def arrays_of(network):
    summary, guess, steer = network.summary, network.guess, network.steer
    return [
        *(array for down, across in zip(network.down, network.across) for array in (*blocked(down), *blocked(across, True))),
        *(summary.weight, summary.bias, guess.weight, guess.bias + torch.tensor([0, STRENGTH]), steer.weight, steer.bias),
        *(array for layer in (*network.narrow, *network.up, network.head) for array in blocked(layer)),
    ]


def filter_arrays_of(wiener):
    return [
        *(*wiener.finder.parameters(), wiener.middle, wiener.gain, *wiener.hidden.parameters(), *wiener.narrow.parameters()),
        *(wiener.spread(wiener.knots.weight.T).flatten(1).T, wiener.spread(wiener.knots.bias)),
    ]


def known_answer(networks, wiener):
    """For the photo that tests/plugins/height/material-from-photo.test.ts draws too."""
    y, x = torch.meshgrid(torch.arange(48.0), torch.arange(64.0), indexing="ij")
    wave = lambda across, down: torch.sin(2 * torch.pi * (across * x / 64 + down * y / 48))
    photo = torch.stack([0.3 + 0.1 * wave(2, 1 + tint) + 0.08 * wave(9, -4) * wave(1, 0) + 0.03 * wave(19, 13 + tint) for tint in range(3)])[None]
    for layer in (layer for network in networks for layer in network.modules()):
        if isinstance(layer, torch.nn.Conv2d):
            layer.padding_mode = "circular"
    places = [(3 + 7 * step, 2 + 5 * step) for step in range(8)]
    answers = {}
    for name, hints in (("told", (torch.tensor([[0.5, 0.75**0.5]]), -1)), ("auto", (None, None))):
        normal, _, roughness, _ = estimate(networks, wiener, photo, [hints])[0]
        answers[name] = [[x, y, *(round(value, 4) for value in torch.cat([normal, roughness], 1)[0, :, y, x].tolist())] for x, y in places]
    return answers


with torch.no_grad():
    wiener, networks = load_wiener(sys.argv[1]), [load_network(path) for path in sys.argv[2:]]
    arrays = [*(array for network in networks for array in arrays_of(network)), *filter_arrays_of(wiener)]
    torch.cat([array.flatten() for array in arrays]).half().numpy().astype("<f2").tofile(ROOT / "plugins/height/photo/weights.bin")
    (ROOT / "tests/plugins/height/photo-answer.json").write_text(json.dumps(known_answer(networks, wiener)) + "\n")
