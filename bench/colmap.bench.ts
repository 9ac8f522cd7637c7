// Loading a large COLMAP model, as a whole program against COLMAP's own.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { OBSERVATIONS, writeModel } from './harness/colmapModel.js'
import { ceiling, type Contender, program, race, type Row, withFolder } from './harness/index.js'
import { alidade } from './harness/project.js'

const IMAGES = 10_000

const LOAD = `
  const { readCameraFile } = await import(${JSON.stringify(import.meta.resolve('alidade/node'))})
  const { right: { cameras, points } } = await readCameraFile(process.argv[1], { observations: false })
  console.log('Images:', cameras.length, 'Points:', points.positions.length / 3)`

// Start-up costs as much as a small model does, so growth is timed within the process, after a first load.
const TIME = `
  const { readCameraFile } = await import(${JSON.stringify(import.meta.resolve('alidade/node'))})
  const times = []
  for (let run = 0; run < 4; run++) {
    const start = performance.now()
    await readCameraFile(process.argv[1], { observations: false })
    times.push(performance.now() - start)
  }
  console.log(Math.min(...times.slice(1)))`

const timeToLoad = (model: string): number =>
  Number(execFileSync(process.execPath, ['--input-type=module', '-e', TIME, model]))

/** The counts of images and of points that a program printed. */
const counts = (output: string): number[] =>
  [/Images: (\d+)/, /Points: (\d+)/].map((pattern) => Number(pattern.exec(readFileSync(output, 'utf8'))?.[1]))

const ours = (model: string): Contender =>
  program('alidade', [process.execPath, '--input-type=module', '-e', LOAD, model], { result: counts, runs: 1 })

const colmap = (model: string, result = counts): Contender =>
  program('colmap model_analyzer', ['colmap', 'model_analyzer', '--path', model], { result, runs: 1 })

/** It reads every observation, links the tracks and projects each point, where COLMAP only loads them. */
const checkRows = (model: string, peerMemory: number | undefined): Row[] => {
  const observations = (output: string): number[] => [
    Number(/Observations:? +(\d+)/.exec(readFileSync(output, 'utf8'))?.[1]),
  ]
  const own = program('alidade', [...alidade, 'check', model], { result: observations, runs: 1 })
  const theirs = colmap(model, observations)
  const items = IMAGES * OBSERVATIONS
  return [
    race({ name: 'alidade check, per observation', items, ours: own, peers: [theirs], must: 2, aim: 4, tolerance: 0 }),
    ceiling({
      name: "Its peak memory, against COLMAP's",
      items,
      value: own.measure()!.megabytes,
      unit: 'MB',
      must: peerMemory,
    }),
  ]
}

export default function* (): Iterable<Row> {
  yield* withFolder((folder) => {
    const [large, small] = [writeModel(join(folder, 'large'), IMAGES), writeModel(join(folder, 'small'), IMAGES / 10)]
    const [own, peer] = [ours(large), colmap(large)]
    const peerMemory = peer.measure()?.megabytes
    return [
      race({
        name: 'Load COLMAP cameras and points, per image',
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
      ...checkRows(large, peerMemory),
    ]
  })
}
