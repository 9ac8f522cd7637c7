"""Answers a JSON request on standard input with what OpenCV, GDAL or PROJ computes."""

import json
import sys
from typing import Any

import numpy as np


def opencv(case: dict[str, Any]) -> list:
    import cv2

    points = np.array(case["points"], dtype=float).reshape(-1, 1, 3)
    camera = [np.array(case[key], dtype=float) for key in ("rotationVector", "translation", "matrix", "coefficients")]
    project = cv2.fisheye.projectPoints if case["isFisheye"] else cv2.projectPoints
    return project(points, *camera)[0].reshape(-1, 2).tolist()


def gdal(case: dict[str, Any]) -> list:
    from osgeo import gdal

    image = gdal.GetDriverByName("MEM").Create("", 1, 1)
    image.SetMetadata(case["metadata"], "RPC")
    options = ["METHOD=RPC", "RPC_PIXEL_ERROR_THRESHOLD=1e-7", "RPC_MAX_ITERATIONS=50"]
    return gdal.Transformer(image, None, options).TransformPoints(int(case["toPixels"]), case["points"])[0]


def proj(case: dict[str, Any]) -> list:
    from osgeo import osr

    geodetic, earth_centred = osr.SpatialReference(), osr.SpatialReference()
    geodetic.ImportFromEPSG(4979)
    geodetic.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    earth_centred.ImportFromEPSG(4978)
    return osr.CoordinateTransformation(geodetic, earth_centred).TransformPoints(case["points"])


peer = {"opencv": opencv, "gdal": gdal, "proj": proj}[sys.argv[1]]
json.dump([peer(case) for case in json.load(sys.stdin)], sys.stdout)
