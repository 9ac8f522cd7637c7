"""A pipeline of PROJ, called once on whole arrays through its C interface."""

import ctypes
from ctypes.util import find_library

import numpy as np
from peer import array, report, settings

library = find_library("proj")
if library is None:
    raise ModuleNotFoundError("libproj")
proj = ctypes.CDLL(library)
proj.proj_create.restype = ctypes.c_void_p
pipeline = ctypes.c_void_p(proj.proj_create(None, settings["pipeline"].encode()))
if not pipeline:
    raise ValueError("PROJ refused the pipeline")

FORWARD = 1
# A PJ_COORD is x, y, z and a time.
source = np.pad(array("points", 3), ((0, 0), (0, 1)))
coordinates = source.copy()
address = ctypes.c_void_p(coordinates.ctypes.data)

report(
    lambda: proj.proj_trans_array(pipeline, FORWARD, ctypes.c_size_t(len(source)), address),
    lambda _: coordinates[:, :3],
    before=lambda: np.copyto(coordinates, source),
)
