"""cv2.initUndistortRectifyMap, into arrays that it already has, in each of its two float32 layouts."""

import cv2
import numpy as np
from peer import report, settings

cv2.setNumThreads(1)
matrix, coefficients = (np.array(settings[key], dtype=np.float64) for key in ("matrix", "coefficients"))
arguments = (matrix, coefficients, None, matrix, tuple(settings["size"]), cv2.CV_32FC2 if settings["joined"] else cv2.CV_32FC1)
maps = cv2.initUndistortRectifyMap(*arguments)

report(lambda: cv2.initUndistortRectifyMap(*arguments, *maps), lambda both: both[0] if settings["joined"] else np.dstack(both))
