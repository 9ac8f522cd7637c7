// Drives a three.js camera with an arcball or an orbit. Drag, scroll or pinch; double-click a face to focus on it.
// npx esbuild examples/three-controls/main.ts --bundle --servedir=examples/three-controls --outdir=examples/three-controls
import { Arcball, Orbit, Scalar, View } from 'alidade'
import { attachArcball, attachOrbit, type Store } from 'alidade/browser'
import * as O from 'fp-ts/lib/Option.js'
import * as THREE from 'three'

const canvas = document.querySelector('canvas')!
const choice = document.querySelector('select')!

const faces = [0xe5484d, 0xf5a524, 0x30a46c, 0x12a594, 0x3e63dd, 0x8e4ec6]
const cube = new THREE.Mesh(
  new THREE.BoxGeometry(2, 2, 2),
  faces.map((color) => new THREE.MeshBasicMaterial({ color })),
)
const scene = new THREE.Scene().add(cube, new THREE.GridHelper(10, 10).translateY(-1))
scene.background = new THREE.Color(0x16181d)

export const renderer = new THREE.WebGLRenderer({ canvas, antialias: true })
export const camera = new THREE.PerspectiveCamera()

/** A view has three.js's axes and order of numbers, so it is copied as it is. */
const draw = ({ pose, projection, size, zoom, near, far }: View.View): void => {
  camera.position.fromArray(pose.translation)
  camera.quaternion.fromArray(pose.rotation)
  if (projection.kind === 'perspective') camera.fov = Scalar.toDegrees(projection.fieldOfView)
  Object.assign(camera, { aspect: size[0] / size[1], zoom, near, far }).updateProjectionMatrix()
  renderer.setDrawingBufferSize(size[0], size[1], devicePixelRatio)
  renderer.render(scene, camera)
}

const distanceToCube: Arcball.Scene = ({ origin, direction }) => {
  const caster = new THREE.Raycaster(new THREE.Vector3(...origin), new THREE.Vector3(...direction))
  return O.fromNullable(caster.intersectObject(cube)[0]?.distance)
}

const home = (): View.View => View.make({ position: [0, 2, 7], size: [canvas.clientWidth, canvas.clientHeight] })
let view = home()

/** Any farther, and the cube would be too small to find. */
const settings = { cursorZoom: true, maxDistance: 100 }

const storeOf = <State extends { readonly view: View.View }>(state: State): Store<State> => ({
  get: () => state,
  set: (next, events) => {
    state = next
    view = next.view
    if (events.includes('change')) draw(view)
  },
  scene: distanceToCube,
})

const attachChoice = (): (() => void) => {
  if (choice.value === 'arcball') return attachArcball(canvas, storeOf(Arcball.make({ view, ...settings })))
  // The arcball may have rolled the camera. Made without a rotation, a view is upright.
  view = View.make({ ...view, position: view.pose.translation })
  return attachOrbit(canvas, storeOf(Orbit.make({ view, ...settings, maxPolarAngle: Math.PI / 2 })))
}

let detach = attachChoice()
draw(view)

const restart = (next: View.View): void => {
  detach()
  view = next
  detach = attachChoice()
  draw(view)
}

choice.addEventListener('change', () => restart(view))
document.querySelector('button')!.addEventListener('click', () => restart(home()))
