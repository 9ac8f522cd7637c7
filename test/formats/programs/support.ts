import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import * as Vec2 from '../../../src/algebra/Vec2.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Camera from '../../../src/camera/Camera.js'
import { CameraFile } from '../../../src/formats/index.js'
import { some } from '../../support.js'
import { size } from '../samples.js'
import { messageOf, right, textOf } from '../support.js'

/** A file, or the files of a folder under their names. */
export const load = (path: string) =>
  statSync(path).isDirectory()
    ? Object.fromEntries(
        readdirSync(path, { recursive: true, encoding: 'utf8' })
          .filter((name) => statSync(join(path, name)).isFile())
          .map((name) => [name, readFileSync(join(path, name))]),
      )
    : readFileSync(path)

export const fixture = (name: string) => load(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)))

export const read = (input, options = {}) => right(CameraFile.decode(input, { size, ...options }))
export const refusal = (input, options = {}): string => messageOf(CameraFile.decode(input, { size, ...options }))

/** The first camera of a file. */
export const cameraIn = (input, options = {}) => read(input, options).cameras[0].camera

/** The files that a format writes, as bytes and as text, and the worst of their losses. */
export const write = (format: string, file: CameraFile.CameraFile, options = {}) => {
  const { files, losses } = right(CameraFile.encode(format, options)(file))
  const texts = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, textOf(bytes)]))
  const worst = Math.max(0, ...losses.map(({ pixels }) => pixels))
  return { files, texts, text: Object.values(texts)[0], losses: losses.map(({ message }) => message).join('\n'), worst }
}

/** A source that counts the bytes taken from it. */
export const metered = (bytes: Uint8Array) => {
  const source = {
    length: bytes.length,
    taken: 0,
    largest: 0,
    read: (offset: number, length: number) => {
      source.taken += length
      source.largest = Math.max(source.largest, length)
      return bytes.subarray(offset, offset + length)
    },
  }
  return source
}

/** Points of the world all over a camera's image, each with its pixel. */
export const sightings = (camera: Camera.Posed) =>
  [0.05, 0.4, 0.95].flatMap((y) =>
    [0.03, 0.6, 0.97].map((x) => {
      const pixel = Vec2.multiply([x, y], camera.size)
      const { origin, direction } = some(Camera.ray(camera)(pixel))
      return { pixel, world: Vec3.add(origin, Vec3.scale(2 + 5 * x + y)(direction)) }
    }),
  )
