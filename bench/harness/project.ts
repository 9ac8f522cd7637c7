// The built command, and the example camera.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { CameraFile } from 'alidade/formats'
import type { Rpc } from 'alidade/Rpc'

export const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url))
const { bin } = JSON.parse(readFileSync(inProject('package.json'), 'utf8')) as { bin: { alidade: string } }
export const alidade = [process.execPath, inProject(bin.alidade)] as const

export const exampleRpc = (): Rpc => {
  const file = CameraFile.decode(readFileSync(inProject('examples/satellite.RPB')))
  if (file._tag === 'Left') throw new Error(file.left.message)
  return file.right.cameras[0]!.camera as Rpc
}

/** The first two numbers of each line, less the coordinate that the program gives the centre of the first pixel. */
export const pixelsFrom =
  (origin: number) =>
  (path: string): number[] =>
    readFileSync(path, 'latin1')
      .trimEnd()
      .split('\n')
      .flatMap((line) => line.split(' ', 2).map((word) => Number(word) - origin))
