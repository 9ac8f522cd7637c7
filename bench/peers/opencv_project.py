"""cv2.projectPoints with five distortion coefficients. From Python it cannot be kept from making its Jacobian too."""

import cv2
import numpy as np
from peer import array, report, settings

cv2.setNumThreads(1)
points = array("points", 3)
camera = [np.array(settings[key], dtype=np.float64) for key in ("rotationVector", "translation", "matrix", "coefficients")]

report(lambda: cv2.projectPoints(points, *camera)[0])
