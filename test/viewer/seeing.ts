// What the tests in both browsers share: a scene, its colours, and a way to find those in a screenshot.
import { expect } from 'vitest'
import type * as Vec3 from '../../src/algebra/Vec3.js'
import { cloud, named, ring, sceneOf } from './scenes.js'

export const [MAGENTA, GREEN]: Vec3.Vec3[] = [
  [255, 0, 255],
  [0, 255, 0],
]
export const [FIRST, SECOND, PAPER, DARK_PAPER]: Vec3.Vec3[] = [
  [0x12, 0x73, 0xde],
  [0xf2, 0x71, 0],
  [0xf6, 0xf7, 0xf9],
  [0x0e, 0x12, 0x19],
]
export const scene = sceneOf(
  named(ring(8)),
  cloud(
    [
      [0, 3, 2],
      [0, -3, 1],
    ],
    [MAGENTA, GREEN],
  ),
)
export const [BAD, WORST]: Vec3.Vec3[] = [
  [0xb4, 0x35, 0x1f],
  [0xd8, 0x1b, 0x43],
]

/** Runs in the page. `png` is a screenshot of `clip` in base 64. */
export const locate = async ({ png, colours, clip }) => {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]))
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
  context.drawImage(image, 0, 0)
  const { data, width } = context.getImageData(0, 0, image.width, image.height)
  return colours.map((colour) => {
    let [count, x, y] = [0, 0, 0]
    for (let i = 0; 4 * i < data.length; i++)
      if (colour.every((value, channel) => Math.abs(data[4 * i + channel] - value) < 20))
        [count, x, y] = [count + 1, x + (i % width), y + Math.floor(i / width)]
    return { count, at: [clip.x + x / count + 0.5, clip.y + y / count + 0.5] as const }
  })
}

export const gapOf = ([ax, ay, bx, by]: number[]): number => Math.hypot(ax - bx, ay - by)
/** The middle of a dot's pixels is within a pixel of its place. */
export const near = (values: readonly number[]): unknown[] =>
  values.map((x) => expect.toSatisfy((y: number) => Math.abs(x - y) < 1, `near ${x}`))
