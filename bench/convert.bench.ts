// A COLMAP model with its observations, from binary to text and back, as whole programs.
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { CameraFile } from 'alidade/formats'
import { OBSERVATIONS, writeModel } from './harness/colmapModel.js'
import { type Contender, program, race, type Row, withFolder } from './harness/index.js'
import { alidade } from './harness/project.js'

const IMAGES = 1000

type Convert = (from: string, to: string, form: 'text' | 'binary') => string[]

const ours: Convert = (from, to, form) => [...alidade, 'convert', from, to, '--to', `colmap-${form}`]

const colmap: Convert = (from, to, form) => [
  ...['colmap', 'model_converter', '--input_path', from, '--output_path', to],
  ...['--output_type', form === 'text' ? 'TXT' : 'BIN'],
]

const pixelsIn = (folder: string): Float64Array => {
  const files = ['cameras.bin', 'images.bin', 'points3D.bin'].map(
    (name) => [name, readFileSync(join(folder, name))] as const,
  )
  const model = CameraFile.decode(Object.fromEntries(files), { observations: true })
  if (model._tag === 'Left') throw new Error(model.left.message)
  return model.right.observations!.pixels
}

const thereAndBack = (name: string, convert: Convert, model: string): Contender => ({
  name,
  measure: () =>
    withFolder((folder) => {
      const [text, binary] = [join(folder, 'text'), join(folder, 'binary')]
      for (const path of [text, binary]) mkdirSync(path)
      const [there, back] = [convert(model, text, 'text'), convert(text, binary, 'binary')].map((command) =>
        program(name, command, { runs: 1 }).measure(),
      )
      return there && back && { seconds: there.seconds + back.seconds, result: pixelsIn(binary) }
    }),
})

export default (): Row[] =>
  withFolder((folder) => {
    const model = writeModel(join(folder, 'model'), IMAGES)
    return [
      race({
        name: 'COLMAP binary to text and back, per observation',
        items: IMAGES * OBSERVATIONS,
        ours: thereAndBack('alidade', ours, model),
        peers: [thereAndBack('colmap model_converter', colmap, model)],
        must: 2,
        aim: 5,
        tolerance: 0,
      }),
    ]
  })
