# Makes the samples beside it with GDAL, as an encoder that shares nothing with texmill. Tests do not run it.
from pathlib import Path

import numpy as np
from osgeo import gdal

y, x = np.mgrid[:18, :20]
heights = 100 + 3.0 * x + y * y
holed = np.where((x == 2) & (y == 1), np.nan, heights)
rgba = [9 * x, 14 * y, x * 0 + 7, (x > 4) * 255]
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"

for name, bands, kind, options in [
    ("zstd", [heights], gdal.GDT_Float32, "COMPRESS=ZSTD PREDICTOR=3"),
    ("lerc", [heights], gdal.GDT_Int16, f"COMPRESS=LERC {TILES}"),
    ("lerc-deflate", [heights], gdal.GDT_Float64, "COMPRESS=LERC_DEFLATE"),
    ("lerc-zstd-hole", [holed], gdal.GDT_Float32, f"COMPRESS=LERC_ZSTD {TILES}"),
    ("lerc-rgba", rgba, gdal.GDT_Byte, "COMPRESS=LERC PHOTOMETRIC=RGB ALPHA=YES"),
]:
    path = str(Path(__file__).with_name(f"{name}.tif"))
    file = gdal.GetDriverByName("GTiff").Create(path, 20, 18, len(bands), kind, options.split())
    for number, band in enumerate(bands, 1):
        file.GetRasterBand(number).WriteArray(band)
    file = None
