// Loading a large COLMAP model, as a whole program against COLMAP's own.
import { execFileSync, spawnSync } from 'node:child_process'
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ceiling, type Contender, program, race, type Row, seededRandom, withFolder } from './harness/index.js'

const IMAGES = 10_000
const OBSERVATIONS = 2000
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

const writeModel = (folder: string, images: number): string => {
  const random = seededRandom()
  mkdirSync(folder)
  const simpleRadial = [u32(2), u64(4000), u64(3000), doubles(3200, 2000, 1500, -0.05)]
  writeFileSync(join(folder, 'cameras.bin'), Buffer.concat([u64(1), u32(1), ...simpleRadial]))
  writeImages(join(folder, 'images.bin'), images, random)
  writePoints(join(folder, 'points3D.bin'), images, random)
  return folder
}

const LOAD = `
  const { readCameraFile } = await import(${JSON.stringify(import.meta.resolve('alidade/node'))})
  const { right: { cameras, points } } = await readCameraFile(process.argv[1])
  console.log('Images:', cameras.length, 'Points:', points.positions.length / 3)`

// Start-up costs as much as a small model does, so growth is timed within the process, after a first load.
const TIME = `
  const { readCameraFile } = await import(${JSON.stringify(import.meta.resolve('alidade/node'))})
  const times = []
  for (let run = 0; run < 4; run++) {
    const start = performance.now()
    await readCameraFile(process.argv[1])
    times.push(performance.now() - start)
  }
  console.log(Math.min(...times.slice(1)))`

const timeToLoad = (model: string): number =>
  Number(execFileSync(process.execPath, ['--input-type=module', '-e', TIME, model]))

/** The counts of images and of points that a program printed. */
const counts = (output: string): number[] =>
  [/Images: (\d+)/, /Points: (\d+)/].map((pattern) => Number(pattern.exec(readFileSync(output, 'utf8'))?.[1]))

/** Measured once, for the several rows that use it. */
const once = ({ name, measure }: Contender): Contender => {
  const measured = measure()
  return { name, measure: () => measured }
}

const ours = (model: string): Contender =>
  once(program('alidade', [process.execPath, '--input-type=module', '-e', LOAD, model], { result: counts }))

const colmap = (model: string): Contender =>
  once(program('colmap model_analyzer', ['colmap', 'model_analyzer', '--path', model], { result: counts, runs: 2 }))

const COMMAND = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url))

/** It reads every observation, links the tracks and projects each point, where COLMAP only loads them. */
const checkRows = (model: string, peer: Contender): Row[] => {
  const observations = (output: string): number[] => [
    Number(/Observations:? +(\d+)/.exec(readFileSync(output, 'utf8'))?.[1]),
  ]
  const own = once(program('alidade', [process.execPath, COMMAND, 'check', model], { result: observations }))
  const theirs = { ...peer, measure: () => peer.measure() && { ...peer.measure()!, result: [IMAGES * OBSERVATIONS] } }
  const items = IMAGES * OBSERVATIONS
  return [
    race({ name: 'alidade check, per observation', items, ours: own, peers: [theirs], must: 2, aim: 4, tolerance: 0 }),
    ceiling({
      name: "Its peak memory, against COLMAP's",
      items,
      value: own.measure()!.megabytes,
      unit: 'MB',
      must: peer.measure()?.megabytes,
    }),
  ]
}

const textRows = (binary: string, text: string, images: number): Row[] => {
  mkdirSync(text)
  const converted = spawnSync('colmap', [
    'model_converter',
    '--input_path',
    binary,
    '--output_path',
    text,
    '--output_type',
    'TXT',
  ])
  return converted.status === 0
    ? [
        race({
          name: 'Load a COLMAP text model, per image',
          items: images,
          ours: ours(text),
          peers: [colmap(text)],
          tolerance: 0,
        }),
      ]
    : []
}

export default function* (): Iterable<Row> {
  yield* withFolder((folder) => {
    const [large, small] = [writeModel(join(folder, 'large'), IMAGES), writeModel(join(folder, 'small'), IMAGES / 10)]
    const [own, peer] = [ours(large), colmap(large)]
    const peerMemory = peer.measure()?.megabytes
    return [
      race({
        name: 'Load a COLMAP binary model, per image',
        items: IMAGES,
        ours: own,
        peers: [peer],
        must: 3,
        tolerance: 0,
      }),
      ceiling({
        name: "Its peak memory, against half of COLMAP's",
        items: IMAGES,
        value: own.measure()!.megabytes,
        unit: 'MB',
        must: peerMemory && peerMemory / 2,
      }),
      ceiling({
        name: 'Its time, over that of a model a tenth the size',
        items: IMAGES,
        value: timeToLoad(large) / timeToLoad(small),
        unit: 'times',
        must: 12,
      }),
      ...checkRows(large, peer),
      ...textRows(small, join(folder, 'text'), IMAGES / 10),
    ]
  })
}
