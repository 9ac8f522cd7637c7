"""OpenCV's side of peers.interop.ts. The job is the argument, and its values come and go as JSON."""
import json
import sys
from pathlib import Path

import cv2
import numpy as np

SIZE = (640, 480)


def optimal(k):
    """Half the width and height of the view on the plane z = 1, for an alpha of 0 and of 1."""
    camera = np.array([[500, 0, 319.5], [0, 500, 239.5], [0, 0, 1]])
    found = [cv2.getOptimalNewCameraMatrix(camera, np.array([k, 0, 0, 0]), SIZE, alpha)[0] for alpha in (0, 1)]
    return [[320 / m[0, 0], 240 / m[1, 1]] for m in found]


def paint(paths):
    x, y = np.meshgrid(*map(np.arange, SIZE))
    for path in paths:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        cv2.imwrite(path, np.dstack([128 + 50 * np.sin(x / 6) + 50 * np.sin(y / 6)] * 3))


def remap(maps, images, theirs, shift):
    (entry,) = json.loads(Path(maps, "maps.json").read_text())
    name = entry["images"][0]
    ours = cv2.remap(cv2.imread(f"{images}/{name}"), np.load(f"{maps}/{entry['map']}"), None, cv2.INTER_LINEAR)
    other = cv2.imread(f"{theirs}/{name}").astype(np.float32)
    moved = cv2.warpAffine(other, np.float32([[1, 0, shift[0]], [0, 1, shift[1]]]), entry["size"])
    return {"gap": float(np.abs(ours - moved)[3:-3, 3:-3].mean()), "darkest": int(ours.min())}


def stereo(calibration, maps):
    storage = cv2.FileStorage(calibration, cv2.FILE_STORAGE_READ)
    m1, d1, m2, d2, r, t = (storage.getNode(key).mat() for key in ("M1", "D1", "M2", "D2", "R", "T"))
    r1, r2, _, p2, q = cv2.stereoRectify(m1, d1, m2, d2, SIZE, r, t, alpha=0)[:5]
    left, right = json.loads(Path(maps, "maps.json").read_text())
    ours = [np.load(f"{maps}/{entry['map']}") for entry in (left, right)]
    theirs = [
        cv2.initUndistortRectifyMap(m, d, np.array(entry["R"]), np.array(entry["P"]), SIZE, cv2.CV_32FC2)[0]
        for m, d, entry in ((m1, d1, left), (m2, d2, right))
    ]
    points = cv2.reprojectImageTo3D(np.full(SIZE[::-1], 25, np.float32), np.array(left["Q"], float))
    return {
        "turn": max(np.abs(r1 - left["R"]).max(), np.abs(r2 - right["R"]).max()),
        "focal": right["P"][0][0] / p2[0, 0],
        "baseline": left["Q"][3][2] / q[3, 2],
        "map": float(np.abs(np.array(ours) - theirs)[:, 1:-1, 1:-1].max()),
        # One point, and where the maps say that the raw images have it.
        "point": (np.array(left["R"]).T @ points[100, 200]).tolist(),
        "pixels": [ours[0][100, 200].tolist(), ours[1][100, 175].tolist()],
    }


print(json.dumps({"optimal": optimal, "paint": paint, "remap": remap, "stereo": stereo}[sys.argv[1]](*json.load(sys.stdin))))
