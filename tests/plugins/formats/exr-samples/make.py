"""Writes these samples with OpenImageIO, since nothing on npm encodes them all. exr.test.ts repeats the formula."""
import numpy as np
import OpenImageIO as oiio

y, x = np.mgrid[:37, :21]


def write(name, compression, channels, types, tile=0, **attributes):
    values = [np.ones_like(x) if n == "A" else 0.5 + (x + (i + 1) * (y // 2)) / 256 for i, n in enumerate(channels)]
    spec = oiio.ImageSpec(21, 37, len(channels), types[0])
    spec.channelnames, spec.channelformats = channels, tuple(map(oiio.TypeDesc, types))
    spec.tile_width = spec.tile_height = tile
    for key, value in {"compression": compression, "DateTime": "", **attributes}.items():
        spec[key] = value
    output = oiio.ImageOutput.create(name)
    assert output.open(name, spec) and output.write_image(np.dstack(values).astype("f4"))
    output.close()


for compression in ("rle", "zip", "piz", "pxr24", "b44a", "dwaa"):
    write(f"{compression}.exr", compression, ("R", "G", "B", "A", "Z"), ["half", "half", "half", "half", "float"])
write("piz-tiles.exr", "piz", ("Y",), ["float"], tile=16)
write("dwab-float.exr", "dwab", ("Y",), ["float"])
write("decreasing.exr", "zip", ("height",), ["float"], **{"openexr:lineOrder": "decreasingY"})
