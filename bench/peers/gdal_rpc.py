"""GDAL's RPC transformer, called once on whole arrays through its C interface."""

import ctypes
from ctypes.util import find_library

import numpy as np
from peer import array, report, settings

library = find_library("gdal")
if library is None:
    raise ModuleNotFoundError("libgdal")
gdal = ctypes.CDLL(library)
gdal.GDALCreateRPCTransformerV2.restype = ctypes.c_void_p

# GDAL puts the corner of the first pixel at (0, 0), not its centre.
HALF_PIXEL = np.array([0.5, 0.5, 0])


def strings(pairs: dict[str, str]) -> ctypes.Array:
    """A list of KEY=value that ends with a null pointer."""
    return (ctypes.c_char_p * (len(pairs) + 1))(*(f"{key}={value}".encode() for key, value in pairs.items()))


info = ctypes.create_string_buffer(1024)  # A GDALRPCInfoV2 is 96 doubles.
if not gdal.GDALExtractRPCInfoV2(strings(settings["metadata"]), info):
    raise ValueError("GDAL refused the camera")
options = strings({"RPC_MAX_ITERATIONS": "50", **settings.get("options", {})})
threshold = ctypes.c_double(settings.get("pixels", 1e-6))
gdal.GDALAllRegister()
transformer = ctypes.c_void_p(gdal.GDALCreateRPCTransformerV2(info, 0, threshold, options))

to_pixels: bool = settings["task"] == "project"
source = np.ascontiguousarray((array("items", 3) + (0 if to_pixels else HALF_PIXEL)).T)
columns = source.copy()
succeeded = np.zeros(source.shape[1], dtype=np.intc)
addresses = [ctypes.c_void_p(column.ctypes.data) for column in (*columns, succeeded)]


def result(_: int) -> np.ndarray:
    if "options" in settings:
        return np.where(succeeded[:, None] != 0, columns.T[:, :2], np.nan)
    if not succeeded.all():
        raise ValueError("GDAL gave up on some points")
    return (columns.T - HALF_PIXEL)[:, :2] if to_pixels else columns.T


report(
    lambda: gdal.GDALRPCTransform(transformer, int(to_pixels), len(succeeded), *addresses),
    result,
    before=lambda: np.copyto(columns, source),
)
