"""16-bit height PNGs to 8-bit DirectX normal PNGs. Arguments: relief, then pairs of source and target."""
import sys

import cv2

relief, paths = float(sys.argv[1]), sys.argv[2:]
for source, target in zip(paths[::2], paths[1::2]):
    height = cv2.imread(source, cv2.IMREAD_UNCHANGED)
    factor = -relief / (8 * 65535)
    right = cv2.Sobel(height, cv2.CV_32F, 1, 0, scale=factor)
    down = cv2.Sobel(height, cv2.CV_32F, 0, 1, scale=factor)
    near = cv2.divide(127.5, cv2.sqrt(right * right + down * down + 1))
    blue_green_red = [near, cv2.multiply(down, near), cv2.multiply(right, near)]
    cv2.imwrite(target, cv2.merge([cv2.convertScaleAbs(part, beta=127.5) for part in blue_green_red]))
