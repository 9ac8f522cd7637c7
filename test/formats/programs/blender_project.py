"""Run in Blender: imports each file of the jobs in the JSON given, and saves there what the camera sees at each frame."""
import json
import sys

import addon_utils
import bpy
import numpy as np
from bpy_extras.object_utils import world_to_camera_view
from mathutils import Vector

# The importer of Blender 3.4 uses a name that NumPy 1.24 lacks.
np.bool = bool


def load(job: dict) -> None:
    if job["path"].endswith(".chan"):
        addon_utils.enable("io_anim_nuke_chan")
        bpy.ops.object.camera_add()
        width, height = job["size"]
        bpy.ops.import_scene.import_chan(
            filepath=job["path"], rotation_order=job["order"], sensor_width=width / 20, sensor_height=height / 20
        )
    else:
        bpy.ops.import_scene.gltf(filepath=job["path"])


def look(job: dict) -> dict:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    scene = bpy.context.scene
    width, height = scene.render.resolution_x, scene.render.resolution_y = job["size"]
    load(job)
    [camera] = [thing for thing in scene.objects if thing.type == "CAMERA"]
    pixels = []
    for frame, points in zip(job["frames"], job["points"]):
        scene.frame_set(frame)
        seen = [world_to_camera_view(scene, camera, Vector(point)) for point in points]
        pixels.append([[x * width - 0.5, (1 - y) * height - 0.5] for x, y, _ in seen])
    meshes = [thing for thing in scene.objects if thing.type == "MESH"]
    cloud = [x for mesh in meshes for vertex in mesh.data.vertices for x in mesh.matrix_world @ vertex.co]
    if "export" in job:
        scene.frame_start, scene.frame_end = job["frames"][0], job["frames"][-1]
        bpy.ops.export.export_chan(filepath=job["export"], rotation_order="XYZ", y_up=False)
    return {"pixels": pixels, "cloud": cloud}


path = sys.argv[-1]
with open(path) as jobs:
    results = [look(job) for job in json.load(jobs)]
with open(path, "w") as out:
    json.dump(results, out)
