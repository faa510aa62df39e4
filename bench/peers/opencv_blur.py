"""Gaussian blur of a square 16-bit raw height. Arguments: sigma, source, target."""
import math
import sys

import cv2
import numpy

sigma, source, target = float(sys.argv[1]), sys.argv[2], sys.argv[3]
samples = numpy.fromfile(source, "<u2")
height = samples.reshape(math.isqrt(samples.size), -1).astype(numpy.float32)
blurred = cv2.GaussianBlur(height, (0, 0), sigma, borderType=cv2.BORDER_REPLICATE)
blurred.round().astype("<u2").tofile(target)
