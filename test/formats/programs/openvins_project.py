"""Prints the pixels of points in the IMU's frame, a list of them on standard input for each camera, by the keys that OpenVINS reads."""
import json
import sys

import cv2
import numpy as np


def numbers(node: cv2.FileNode):
    return [numbers(node.at(i)) for i in range(node.size())] if node.isSeq() else node.real()


def project(camera: cv2.FileNode, points: list[list[float]]) -> list[list[float]]:
    pose, terms = (np.array(numbers(camera.getNode(key))) for key in ("T_cam_imu", "distortion_coeffs"))
    fx, fy, cx, cy = numbers(camera.getNode("intrinsics"))
    lens = cv2.fisheye if camera.getNode("distortion_model").string() == "equidistant" else cv2
    matrix = np.array([[fx, 0, cx], [0, fy, cy], [0, 0, 1]])
    pixels, _ = lens.projectPoints(np.array([points]), cv2.Rodrigues(pose[:3, :3])[0], pose[:3, 3].copy(), matrix, terms)
    return pixels.reshape(-1, 2).tolist()


storage = cv2.FileStorage(sys.argv[1], cv2.FILE_STORAGE_READ)
pixels = [project(storage.getNode(f"cam{index}"), points) for index, points in enumerate(json.load(sys.stdin))]
json.dump({"size": numbers(storage.getNode("cam0").getNode("resolution")), "pixels": pixels}, sys.stdout)
