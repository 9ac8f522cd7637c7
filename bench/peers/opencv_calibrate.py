"""OpenCV's calibration from views of a board. The result is fx, fy, cx and cy."""

import cv2
import numpy as np

import peer

cv2.setNumThreads(1)
settings = peer.settings
size = tuple(settings["size"])
views = np.split(peer.array("corners", 5), settings["views"])


def columns(start: int, end: int, kind: type) -> list[np.ndarray]:
    return [np.ascontiguousarray(view[None, :, start:end], dtype=kind) for view in views]


if settings["model"] == "opencv-fisheye":
    points, pixels = columns(0, 3, np.float64), columns(3, 5, np.float64)
    flags = cv2.fisheye.CALIB_RECOMPUTE_EXTRINSIC | cv2.fisheye.CALIB_FIX_SKEW
    calibrate = lambda: cv2.fisheye.calibrate(points, pixels, size, None, None, flags=flags)
else:
    points, pixels = columns(0, 3, np.float32), columns(3, 5, np.float32)
    calibrate = lambda: cv2.calibrateCamera(points, pixels, size, None, None, flags=cv2.CALIB_USE_LU)

peer.report(calibrate, lambda found: found[1][[0, 1, 0, 1], [0, 1, 2, 2]])
