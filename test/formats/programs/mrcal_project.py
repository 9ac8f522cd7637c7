"""Prints the pixels at which mrcal sees the points on standard input, and writes the model again in mrcal's own way."""
import json
import sys

import mrcal
import numpy as np

model = mrcal.cameramodel(sys.argv[1])
points = mrcal.transform_point_rt(model.extrinsics_rt_fromref(), np.array(json.load(sys.stdin)[0]))
model.write(sys.argv[1])
json.dump({"size": model.imagersize().tolist(), "pixels": [mrcal.project(points, *model.intrinsics()).tolist()]}, sys.stdout)
