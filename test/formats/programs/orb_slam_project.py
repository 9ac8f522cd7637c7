"""Reads a settings file through OpenCV, with ORB-SLAM3's keys and types, and prints the pixels of the points on standard input."""
import json
import sys

import cv2
import numpy as np

storage = cv2.FileStorage(sys.argv[1], cv2.FILE_STORAGE_READ)


def real(key: str) -> float:
    assert storage.getNode(key).isReal(), key
    return storage.getNode(key).real()


def whole(key: str) -> float:
    assert storage.getNode(key).isInt(), key
    return storage.getNode(key).real()


def pose(key: str) -> np.ndarray:
    matrix = storage.getNode(key).mat()
    assert matrix.dtype == np.float32, key
    return matrix.astype(float)


def project(index: int, points: list[list[float]]) -> list[list[float]]:
    is_fisheye = storage.getNode("Camera.type").string() == "KannalaBrandt8"
    names = "fx fy cx cy k1 k2 " + ("k3 k4" if is_fisheye else "p1 p2 k3")
    fx, fy, cx, cy, *terms = (real(f"Camera{index + 1}.{name}") for name in names.split())
    from_imu = np.linalg.inv(pose("IMU.T_b_c1") @ (pose("Stereo.T_c1_c2") if index else np.eye(4)))
    seen = np.array(points) @ from_imu[:3, :3].T + from_imu[:3, 3]
    matrix = np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]])
    lens = cv2.fisheye if is_fisheye else cv2
    return lens.projectPoints(seen[None], np.zeros(3), np.zeros(3), matrix, np.array(terms))[0].reshape(-1, 2).tolist()


pixels = [project(index, points) for index, points in enumerate(json.load(sys.stdin))]
json.dump({"size": [whole("Camera.width"), whole("Camera.height")], "pixels": pixels}, sys.stdout)
