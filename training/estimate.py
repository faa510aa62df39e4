"""From a photo to a surface at the working size, as the plugin does it."""
import torch

from model import LEAST_STRENGTH, Network, cues_of, fields_of, results_of
from spectrum import moments_of, products_of, sources_of, spectra_of
from wiener import Wiener, filtered

# The mean of all lights in training, for scoring a network without the filter.
USUAL_LIGHT = torch.tensor([[0, 0.37]])
# A guess at the strength shrinks toward the usual. This gives back the spread that real materials have.
SPREAD = 1.45


def load_wiener(path):
    wiener = Wiener().eval()
    wiener.load_state_dict(torch.load(path))
    # Where a source has next to no power, its gain can be huge and do nothing, until it meets the edge of a photo that does not tile.
    wiener.scale /= 1 + 0.004 * (wiener.scale / wiener.scale[:, :1]).square()
    return wiener


@torch.no_grad()
def load_network(path):
    network = Network().eval()
    network.load_state_dict(torch.load(path))
    network.guess.weight[1] *= SPREAD
    network.guess.bias[1] *= SPREAD
    return network


@torch.no_grad()
def estimate(networks, wiener, photo, hints):
    """For each pair of a light and a sign, either of which may be None: the normal's x and y, height, roughness and shading."""
    inputs, bands, contrast = cues = cues_of(photo)
    encoded = [network.encode(inputs) for network in networks]
    guess, log_strength = (sum(each[at] for each in encoded) / len(networks) for at in (2, 3))
    found, shape = USUAL_LIGHT, tuple(photo.shape[2:])
    if wiener:
        sources, usual = sources_of(photo, cues)
        spectra = spectra_of(sources)
        moments = wiener.scaled(moments_of(products_of(spectra, shape)[None], usual[None]))
        found = wiener.finder(moments)
    results = []
    for light, sign in hints:
        reading = torch.cat([found if light is None else light, guess if sign is None else torch.tensor([[sign]])], 1)
        is_told = torch.tensor([[light is not None, sign is not None]]).float()
        outputs = sum(network.decode(*each[:2], reading, is_told) for network, each in zip(networks, encoded)) / len(networks)
        lean, height, *rest = results_of(outputs, fields_of(bands, reading[:, :2]), inputs[:, :1], contrast)
        if wiener:
            own, bright, dark = (wiener(moments, reading[:, :2], torch.tensor([[each]])) for each in (sign or 0.0, 1.0, -1.0))
            # The networks guess the sign better than the filter can, so it goes that much toward their reading.
            gains = own if sign else own + guess.item() * (bright - dark) / 2
            lean, height = ((a + b) / 2 for a, b in zip((lean, height), filtered(spectra, shape, gains, reading)))
        lean = lean - lean.mean((2, 3), keepdim=True)
        lean = lean * log_strength.exp().square() / (log_strength.exp() + LEAST_STRENGTH) * (lean.square().mean() + 0.01).rsqrt()
        results.append((lean * (1 + lean.square().sum(1, keepdim=True)).rsqrt(), height, *rest))
    return results
