"""From a photo to a surface at the working size, as the plugin does it."""
import torch

from light import LightFinder, moments_of
from model import LEAST_STRENGTH, OUTPUTS, Network, cues_of, fields_of, results_of

# The mean of all lights in training, for use without a light finder.
USUAL_LIGHT = torch.tensor([[0, 0.37]])
# A network and a linear filter err in different ways, so some of that is added: as depth, as depth that the sign turns
# over, and as slope toward the sun. These gains were fitted to the held-out materials.
LINEAR_DEPTH = torch.tensor([0.13, 0.16, 0.33, 0.06, 0])
LINEAR_SIGNED = torch.tensor([0.22, 0.1, 0.56, 0.26, 0.15])
LINEAR_SUN = torch.tensor([0.63, 0.39, -0.08, -0.13])
# A guess at the strength shrinks toward the usual. This gives back the spread that real materials have.
SPREAD = 1.2


def load_finder(path):
    finder = LightFinder().eval()
    finder.load_state_dict(torch.load(path))
    return finder


@torch.no_grad()
def load_network(path):
    network = Network().eval()
    network.load_state_dict(torch.load(path))
    network.head.bias[:5] += LINEAR_DEPTH
    network.head.bias[OUTPUTS : OUTPUTS + 5] += LINEAR_SIGNED
    network.head.bias[8:12] += LINEAR_SUN
    network.guess.weight[1] *= SPREAD
    network.guess.bias[1] *= SPREAD
    return network


@torch.no_grad()
def estimate(networks, finder, photo, hints):
    """For each pair of a light and a sign, either of which may be None: the normal's x and y, height, roughness and shading."""
    inputs, bands, contrast = cues_of(photo)
    encoded = [network.encode(inputs) for network in networks]
    guess, log_strength = (sum(each[at] for each in encoded) / len(networks) for at in (2, 3))
    strength = log_strength.exp().square() / (log_strength.exp() + LEAST_STRENGTH)
    found = finder(moments_of(bands)) if finder else USUAL_LIGHT
    results = []
    for light, sign in hints:
        reading = torch.cat([found if light is None else light, guess if sign is None else torch.tensor([[sign]])], 1)
        is_told = torch.tensor([[light is not None, sign is not None]]).float()
        outputs = sum(network.decode(*each[:2], reading, is_told) for network, each in zip(networks, encoded)) / len(networks)
        lean, *rest = results_of(outputs, fields_of(bands, reading[:, :2]), inputs[:, :1], contrast)
        lean = lean - lean.mean((2, 3), keepdim=True)
        lean = lean * strength * (lean.square().mean() + 0.01).rsqrt()
        results.append((lean * (1 + lean.square().sum(1, keepdim=True)).rsqrt(), *rest))
    return results
