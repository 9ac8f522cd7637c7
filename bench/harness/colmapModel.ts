// A sound binary model of COLMAP, of any size.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { seededRandom } from './index.js'

/** In each image. */
export const OBSERVATIONS = 2000
/** So many images in a row see the same points. */
const TRACK = 10

const pointsOf = (images: number): number => (images / TRACK) * OBSERVATIONS

const u64 = (value: number): Buffer => {
  const bytes = Buffer.alloc(8)
  bytes.writeUInt32LE(value)
  return bytes
}

const doubles = (...values: number[]): Buffer => Buffer.from(Float64Array.from(values).buffer)
const u32 = (value: number): Buffer => u64(value).subarray(0, 4)

/** Every camera looks along +z from near the origin, and each run of them sees its points a little off their projection. */
const centreOf = (image: number): number => (image % TRACK) / 10
const pointOf = (i: number): readonly [number, number, number] => [Math.sin(i), Math.cos(3 * i), 4 + Math.sin(7 * i)]

const writeImages = (path: string, images: number, random: () => number): void => {
  writeFileSync(path, u64(images))
  const observations = Buffer.alloc(24 * OBSERVATIONS)
  for (let image = 0; image < images; image++) {
    for (let i = 0; i < OBSERVATIONS; i++) {
      const [x, y, z] = pointOf(i)
      const [a, b] = [(x - centreOf(image)) / z, y / z]
      const focal = 3200 * (1 - 0.05 * (a * a + b * b))
      observations.writeDoubleLE(2000 + focal * a + random() - 0.5, 24 * i)
      observations.writeDoubleLE(1500 + focal * b + random() - 0.5, 24 * i + 8)
      observations.writeUInt32LE(Math.floor(image / TRACK) * OBSERVATIONS + i + 1, 24 * i + 16)
    }
    const pose = doubles(1, 0, 0, 0, -centreOf(image), 0, 0)
    const name = Buffer.from(`images/frame_${image}.jpg\0`)
    appendFileSync(path, Buffer.concat([u32(image + 1), pose, u32(1), name, u64(OBSERVATIONS), observations]))
  }
}

const writePoints = (path: string, images: number, random: () => number): void => {
  writeFileSync(path, u64(pointsOf(images)))
  const length = 51 + 8 * TRACK
  const block = Buffer.alloc(length * OBSERVATIONS, 0)
  for (let first = 0; first < images; first += TRACK) {
    for (let i = 0, at = 0; i < OBSERVATIONS; i++, at += length) {
      block.writeUInt32LE(pointsOf(first) + i + 1, at)
      pointOf(i).forEach((x, axis) => block.writeDoubleLE(x, at + 8 + 8 * axis))
      block.writeDoubleLE(random(), at + 35)
      block.writeUIntLE(Math.floor(2 ** 24 * random()), at + 32, 3)
      block.writeUInt32LE(TRACK, at + 43)
      for (let view = 0; view < TRACK; view++) {
        block.writeUInt32LE(first + view + 1, at + 51 + 8 * view)
        block.writeUInt32LE(i, at + 55 + 8 * view)
      }
    }
    appendFileSync(path, block)
  }
}

export const writeModel = (folder: string, images: number): string => {
  const random = seededRandom()
  mkdirSync(folder)
  const simpleRadial = [u32(2), u64(4000), u64(3000), doubles(3200, 2000, 1500, -0.05)]
  writeFileSync(join(folder, 'cameras.bin'), Buffer.concat([u64(1), u32(1), ...simpleRadial]))
  writeImages(join(folder, 'images.bin'), images, random)
  writePoints(join(folder, 'points3D.bin'), images, random)
  return folder
}
