"""Prints the pixels at which OpenCV sees points: a list of them on standard input for each camera of the file given."""
import json
import sys

import cv2
import numpy as np


def project(storage: cv2.FileStorage, index: int, points: list[list[float]]) -> list[list[float]]:
    def matrix(key: str) -> np.ndarray:
        return storage.getNode(key).mat()

    is_pair = not storage.getNode("M1").empty()
    keys = (f"M{index + 1}", f"D{index + 1}") if is_pair else ("camera_matrix", "distortion_coefficients")
    pose = (cv2.Rodrigues(matrix("R"))[0], matrix("T")) if index == 1 else (np.zeros(3), np.zeros(3))
    lens = cv2 if storage.getNode("fisheye_model").empty() else cv2.fisheye
    pixels, _ = lens.projectPoints(np.array([points]), *pose, *map(matrix, keys))
    return pixels.reshape(-1, 2).tolist()


storage = cv2.FileStorage(sys.argv[1], cv2.FILE_STORAGE_READ)
size = [storage.getNode(key).real() for key in ("image_width", "image_height")]
pixels = [project(storage, index, points) for index, points in enumerate(json.load(sys.stdin))]
json.dump({"size": size, "pixels": pixels}, sys.stdout)
