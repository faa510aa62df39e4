"""Blurs of maps that wrap, in the Fourier domain."""
import functools

import torch


@functools.cache
def frequencies(shape):
    return 2 * torch.pi * torch.fft.rfftfreq(shape[-1]), 2 * torch.pi * torch.fft.fftfreq(shape[-2])[:, None]


@functools.cache
def gaussian(shape, sigma):
    across, down = frequencies(shape)
    return torch.exp(-0.5 * sigma**2 * (across**2 + down**2))


def blurs(maps, sigmas):
    spectrum, shape = torch.fft.rfft2(maps), tuple(maps.shape[-2:])
    return [torch.fft.irfft2(spectrum * gaussian(shape, sigma), shape) for sigma in sigmas]


def blur(maps, sigma):
    return blurs(maps, [round(sigma, 1)])[0]
