// Lays a three.js model over its photograph. A GPU draws only through a plain camera, so the scene is drawn through one that
// covers the whole image, and a second pass bends that picture through the real lens.
// npx esbuild examples/lens-overlay/main.ts --bundle --servedir=examples/lens-overlay --outdir=examples/lens-overlay
// The photograph is made up: OpenCV drew a floor of unit squares through the fisheye in cameras.txt.
import { Camera, Pinhole } from 'alidade'
import { decode } from 'alidade/formats/colmap'
import { Shader } from 'alidade/shader'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as THREE from 'three'

const readCamera = async (): Promise<Pinhole.Pinhole> => {
  const names = ['cameras.txt', 'images.txt', 'points3D.txt']
  const files = await Promise.all(names.map(async (name) => [name, await (await fetch(name)).text()] as const))
  const model = decode(Object.fromEntries(files))
  if (E.isLeft(model)) throw new Error(model.left.message)
  return model.right.cameras[0]!.camera as Pinhole.Pinhole
}

const at = (shape: THREE.BufferGeometry, x: number, y: number, z: number): THREE.Mesh =>
  new THREE.Mesh(shape.translate(x, y, z), new THREE.MeshNormalMaterial())

/** A cube on one square of the floor, and a ball on every corner of the squares. */
export const scene = new THREE.Scene().add(at(new THREE.BoxGeometry(1, 1, 1), 0.5, 0.5, 0.5))
for (let x = -6; x <= 6; x++)
  for (let y = -6; y <= 6; y++) scene.add(at(new THREE.SphereGeometry(0.08, 12, 6), x, y, 0))

/** A three.js camera that sees what a plain camera does. */
const toThree = (plain: Pinhole.Pinhole): THREE.Camera => {
  const camera = new THREE.Camera()
  camera.applyMatrix4(new THREE.Matrix4().fromArray(Camera.viewMatrix(plain)).invert())
  camera.projectionMatrix.fromArray(O.toUndefined(Camera.projectionMatrix(plain)({ near: 0.1, far: 100 }))!)
  return camera
}

/** Fills the screen. For each pixel of the photograph it finds the ray, and looks that up in the plain camera's picture. */
const throughLens = (real: Pinhole.Pinhole, plain: THREE.Camera, picture: THREE.Texture): THREE.Mesh => {
  const material = new THREE.ShaderMaterial({
    uniforms: {
      picture: { value: picture },
      plainProjection: { value: plain.projectionMatrix },
      size: { value: real.size },
      focal: { value: real.focal },
      principalPoint: { value: real.principalPoint },
    },
    vertexShader: 'varying vec2 share; void main() { share = uv; gl_Position = vec4(position, 1.0); }',
    fragmentShader: `
      ${Shader.ofLens(real.lens, 'glsl')}
      uniform sampler2D picture;
      uniform mat4 plainProjection;
      uniform vec2 size, focal, principalPoint;
      varying vec2 share;
      void main() {
        vec2 pixel = vec2(share.x, 1.0 - share.y) * size - 0.5;
        vec4 ray = lensUnproject((pixel - principalPoint) / focal);
        if (ray.w == 0.0) discard;
        // three.js has y up, and looks down -z.
        vec4 clip = plainProjection * vec4(ray.x, -ray.y, -ray.z, 1.0);
        gl_FragColor = texture2D(picture, 0.5 + 0.5 * clip.xy / clip.w);
      }`,
  })
  return new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material)
}

const start = async (): Promise<() => void> => {
  const real = await readCamera()
  const covering = Pinhole.covering(real)
  if (O.isNone(covering)) throw new Error('No plain camera covers 180°; pass a widestAngle')
  const plain = toThree(covering.value)
  const target = new THREE.WebGLRenderTarget(...covering.value.size)
  const screen = throughLens(real, plain, target.texture)
  const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas')!, alpha: true })
  renderer.setSize(...real.size, false)
  const draw = (): void => {
    renderer.setRenderTarget(target)
    renderer.render(scene, plain)
    renderer.setRenderTarget(null)
    renderer.render(screen, new THREE.Camera())
  }
  draw()
  return draw
}

/** Gives the function that draws the scene again. */
export const started = start()
