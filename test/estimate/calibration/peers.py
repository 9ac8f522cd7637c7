"""Calibrates with OpenCV or mrcal. Reads { job, size, views, … } as JSON, where views[camera][moment] lists [x, y, z, u, v]."""

import json
import sys

import cv2
import numpy as np

given = json.load(sys.stdin)
size = tuple(given["size"])
views = np.array(given["views"])
STRICT = (cv2.TERM_CRITERIA_COUNT + cv2.TERM_CRITERIA_EPS, 200, 1e-14)


def split(camera, kind=np.float32):
    return [[view[None, :, part].astype(kind) for view in views[camera]] for part in (slice(0, 3), slice(3, 5))]


def numbers(matrix, distortion):
    return [*matrix[[0, 1, 0, 1], [0, 1, 2, 2]].tolist(), *distortion.ravel().tolist()]


def opencv():
    found = cv2.calibrateCameraExtended(*split(0), size, None, None, flags=cv2.CALIB_USE_LU, criteria=STRICT)
    error, matrix, distortion, _, _, deviations, _, errors = found
    return dict(error=error, numbers=numbers(matrix, distortion), deviations=deviations.ravel()[:9].tolist(), errors=errors.ravel().tolist())


def fisheye():
    flags = cv2.fisheye.CALIB_RECOMPUTE_EXTRINSIC | cv2.fisheye.CALIB_FIX_SKEW
    error, matrix, distortion, _, _ = cv2.fisheye.calibrate(*split(0, np.float64), size, None, None, flags=flags, criteria=STRICT)
    return dict(error=error, numbers=numbers(matrix, distortion))


def stereo():
    (points, left), (_, right) = split(0), split(1)
    alone = [part for own in (left, right) for part in cv2.calibrateCamera(points, own, size, None, None, flags=cv2.CALIB_USE_LU)[1:3]]
    flags = cv2.CALIB_USE_INTRINSIC_GUESS | cv2.CALIB_USE_LU
    error, _, _, matrix, distortion, turn, shift, _, _ = cv2.stereoCalibrate(points, left, right, *alone, size, flags=flags, criteria=STRICT)
    return dict(error=error, numbers=numbers(matrix, distortion), position=(-turn.T @ shift).ravel().tolist())


def mrcal():
    import mrcal

    count, (columns, rows), pitch = views.shape[1], given["board"], given["pitch"]
    pixels = np.concatenate([views[0, :, :, 3:], np.ones((count, rows * columns, 1))], axis=2).reshape(count, rows, columns, 3)
    indices = np.array([[moment, 0, -1] for moment in range(count)], dtype=np.int32)
    core, _, frames = mrcal.seed_stereographic([size], 1000, indices[:, :2], pixels, pitch)
    problem = dict(
        intrinsics=np.concatenate([core, np.zeros((1, 5))], axis=1),
        extrinsics_rt_fromref=np.zeros((0, 6)),
        frames_rt_toref=frames,
        points=None,
        observations_board=pixels,
        indices_frame_camintrinsics_camextrinsics=indices,
        observations_point=None,
        indices_point_camintrinsics_camextrinsics=None,
        lensmodel="LENSMODEL_OPENCV5",
        imagersizes=np.array([size], dtype=np.int32),
        calobject_warp=None,
        calibration_object_spacing=pitch,
        do_optimize_intrinsics_core=True,
        do_optimize_intrinsics_distortions=True,
        do_optimize_extrinsics=True,
        do_optimize_frames=True,
        do_optimize_calobject_warp=False,
        do_apply_regularization=False,
        do_apply_outlier_rejection=False,
        verbose=False,
    )
    mrcal.optimize(**problem)
    model = mrcal.cameramodel(optimization_inputs=problem, icam_intrinsics=0)
    rays = mrcal.unproject(np.array(given["pixels"], dtype=float), *model.intrinsics())
    worst = mrcal.projection_uncertainty(rays, model, atinfinity=True, what="worstdirection-stdev", observed_pixel_uncertainty=given["noise"])
    return dict(numbers=problem["intrinsics"][0].tolist(), uncertainties=worst.tolist())


print(json.dumps(dict(opencv=opencv, fisheye=fisheye, stereo=stereo, mrcal=mrcal)[given["job"]]()))
