"""OpenCV's RANSAC with the AP3P solver, on each of several problems. The result is each camera's position."""

import cv2
import numpy as np

import peer

cv2.setNumThreads(1)
settings = peer.settings
focal, (x, y) = settings["focal"], settings["centre"]
matrix = np.array([[focal, 0, x], [0, focal, y], [0, 0, 1]], dtype=np.float64)
problems = [(rows[:, :3].copy(), rows[:, 3:].copy()) for rows in np.split(peer.array("matches", 5), settings["problems"])]


def solve(points: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    _, turn, shift, _ = cv2.solvePnPRansac(
        points,
        pixels,
        matrix,
        None,
        iterationsCount=20000,
        reprojectionError=settings["threshold"],
        confidence=settings["confidence"],
        flags=cv2.SOLVEPNP_AP3P,
    )
    return -cv2.Rodrigues(turn)[0].T @ shift


peer.report(lambda: [solve(*problem) for problem in problems])
