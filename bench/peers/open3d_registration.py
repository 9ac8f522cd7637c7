"""Open3D's point-to-plane ICP, with the normals of the target. The result is the translation."""

import numpy as np
import open3d

import peer

registration = open3d.pipelines.registration
source, target = (open3d.utility.Vector3dVector(peer.array(name, 3)) for name in ("source", "target"))


def solve() -> np.ndarray:
    surface = open3d.geometry.PointCloud(target)
    surface.estimate_normals(open3d.geometry.KDTreeSearchParamKNN(12))
    found = registration.registration_icp(
        open3d.geometry.PointCloud(source),
        surface,
        peer.settings["maxDistance"],
        np.eye(4),
        registration.TransformationEstimationPointToPlane(),
    )
    return found.transformation[:3, 3]


peer.report(solve)
