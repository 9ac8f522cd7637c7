import type { Signature } from '../format.js'
import { peekJson } from '../io/json.js'
import { headOf, xmlRootOf } from '../io/text.js'

const kinds: Signature['kinds'] = ['pinhole', 'orthographic']

export const qglviewerXml: Signature = {
  id: 'qglviewer-xml',
  description: "libQGLViewer's saved state and key frames",
  kinds,
  variants: ['keyframes', 'view'],
  recognises: (file) =>
    xmlRootOf(file) === 'QGLViewer' ||
    (xmlRootOf(file) !== undefined &&
      [/<Parameters[\s/>]/, /<ManipulatedCameraFrame[\s/>]/].every((tag) => tag.test(headOf(file)))),
}

export const KEY_FRAMES = /^[\s"]*num_key_frames:/

export const easy3d: Signature = {
  id: 'easy3d',
  description: "Easy3D's and Mapple's viewer state and key frames",
  kinds,
  variants: ['auto', 'view', 'keyframes'],
  recognises: (file) =>
    /^[\s"]*<Mapple\s(Viewer\sState|state\sfile)>/.test(headOf(file)) || KEY_FRAMES.test(headOf(file)),
}

export const arcballJson: Signature = {
  id: 'arcball-json',
  description: "the state that three.js's ArcballControls copy and paste",
  kinds,
  maxCameras: 1,
  recognises: (file) => peekJson(file, 'arcballState') !== undefined,
}

export const threeJson: Signature = {
  id: 'three-json',
  description: "three.js's toJSON of a camera or a scene",
  kinds,
  recognises: (file) =>
    peekJson(file, 'metadata', 'type') === 'Object' && peekJson(file, 'object', 'type') !== undefined,
}
