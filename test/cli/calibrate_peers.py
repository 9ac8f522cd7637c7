"""What OpenCV and mrcal make of the files of `alidade calibrate`. It takes a job's name, and its values as JSON."""
import json
import sys

import cv2
import numpy as np


def arrays(views):
    return [[np.array([corner[key] for corner in view], np.float32) for view in views] for key in ('point', 'pixel')]


def mono(path, views):
    """The camera in the file beside OpenCV's own, each as fx, fy, cx, cy and five terms, and the errors of that."""
    stored = cv2.FileStorage(path, cv2.FILE_STORAGE_READ)
    ours = [stored.getNode(key).mat() for key in ('camera_matrix', 'distortion_coefficients')]
    found = cv2.calibrateCameraExtended(*arrays(views), (1280, 720), None, None)
    flat = lambda k, terms: [k[0, 0], k[1, 1], k[0, 2], k[1, 2], *terms.ravel()[:5]]
    return {'ours': flat(*ours), 'theirs': flat(*found[1:3]), 'residual': found[0], 'errors': found[7].ravel().tolist()}


def matrix(node):
    data = node.getNode('data')
    return np.reshape([data.at(i).real() for i in range(data.size())], (int(node.getNode('rows').real()), -1))


def rectified(path, view):
    """As ROS's image_geometry rectifies a pixel."""
    with open(path) as file:
        info = cv2.FileStorage('%YAML:1.0\n' + file.read(), cv2.FILE_STORAGE_READ | cv2.FILE_STORAGE_MEMORY)
    keys = 'camera_matrix', 'distortion_coefficients', 'rectification_matrix', 'projection_matrix'
    k, d, r, p = (matrix(info.getNode(key)) for key in keys)
    return cv2.undistortPoints(arrays([view])[1][0].reshape(-1, 1, 2), k, d, R=r, P=p).reshape(-1, 2).T, p


def stereo(paths, views):
    """How far the rows of a corner differ, and how far apart the first and the last corner are by their disparities."""
    (a, p), (b, q) = map(rectified, paths, views)
    points = cv2.triangulatePoints(p, q, a, b)
    points = (points[:3] / points[3]).T
    return {'rows': float(np.std(a[1] - b[1]) + abs(np.mean(a[1] - b[1]))), 'diagonal': float(np.linalg.norm(points[-1] - points[0]))}


def models(paths, views):
    """The same distance, by mrcal."""
    import mrcal

    pair = [mrcal.cameramodel(path) for path in paths]
    points = mrcal.triangulate(np.stack([arrays([view])[1][0] for view in views], 1).astype(float), pair)
    return float(np.linalg.norm(points[-1] - points[0]))


print(json.dumps(globals()[sys.argv[1]](*json.load(sys.stdin))))
