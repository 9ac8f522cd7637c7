"""OpenCV's five-coefficient projection as whole-array NumPy, on one contiguous row for each coordinate."""

import numpy as np
from peer import array, report, settings

points = array("points", 3)
rotation = np.array(settings["rotation"])
translation = np.array(settings["translation"])[:, None]
(fx, _, cx), (_, fy, cy), _ = settings["matrix"]
k1, k2, p1, p2, k3 = settings["coefficients"]


def project() -> np.ndarray:
    x, y, z = rotation @ points.T + translation
    a, b = x / z, y / z
    s = a * a + b * b
    common = 1 + s * (k1 + s * (k2 + s * k3)) + 2 * p1 * b + 2 * p2 * a
    return np.stack([fx * (a * common + p2 * s) + cx, fy * (b * common + p1 * s) + cy], axis=1)


report(project)
