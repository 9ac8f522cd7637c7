import { Chain, Geodetic, Pinhole, Quat, Rigid, Rpc, Terrain, Trajectory } from '../../src/index.js'
import { right, some } from '../support.js'

export const join = (...chains) => chains.reduce((first, next) => Chain.andThen(next)(first))

/** From time 10 to 12 it goes 4 along x, and turns a quarter about z. */
export const drive = right(
  Trajectory.fromSamples([
    { time: 10, pose: Rigid.identity },
    { time: 12, pose: { rotation: Quat.fromAxisAngle([0, 0, 1], Math.PI / 2), translation: [4, 0, 0] } },
  ]),
)

/** It stands 100 above the origin, and looks down and a little north. */
export const camera = Pinhole.make({
  size: [101, 101],
  focal: 100,
  cameraToWorld: some(Rigid.lookAt([0, 0, 100], [0, 10, 0], [0, 1, 0], 'opencv')),
})

export const origin = [7, 46, 500]
export const onEarth = { ...camera, cameraToWorld: Rigid.multiply(Geodetic.enuToEcef(origin), camera.cameraToWorld) }
export const zone = { number: 32, hemisphere: 'north' }

const grid = (heights, parts) =>
  right(Terrain.make({ size: [2, 2], origin: [6.99, 45.99], spacing: [0.02, 0.02], heights, ...parts }))
export const ground = grid([480, 500, 510, 540])
export const geoid = grid([48, 49, 50, 52])
export const slope = grid([0, 10, 20, 40], { origin: [-100, -100], spacing: [200, 200], isLocal: true })
export const warped = grid([480, 500, 510, 540], {
  warp: {
    column: [
      [0.5, 0.4, 0.02],
      [0.05, 0.01],
    ],
    row: [[0.5, -0.05], [0.4], [0.03]],
  },
})

const cubic = (...terms) => Array.from({ length: 20 }, (_, i) => terms[i] ?? 0)
export const rpc = some(
  Rpc.make({
    groundOffset: origin,
    groundScale: [0.01, 0.01, 200],
    pixelOffset: [500, 500],
    pixelScale: [500, 500],
    xNumerator: cubic(0, 1, 0.1, 0.05, 0.01),
    xDenominator: cubic(1, 0.01),
    yNumerator: cubic(0, 0.1, -1, 0.02),
    yDenominator: cubic(1),
  }),
)
