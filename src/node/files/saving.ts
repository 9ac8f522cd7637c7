// Writing whole or not at all: the files are made in a hidden folder beside their place, then moved into it.
import { constants } from 'node:fs'
import { copyFile, link, lstat, mkdir, mkdtemp, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { FaultCode } from '../../formats/read/advice.js'
import { innerPath } from '../../formats/read/inputFile.js'
import { quote } from '../../text/wording.js'
import type { FileError } from '../failure.js'

const refusal = (path: string, message: string, faultCode?: FaultCode): FileError =>
  Object.assign(new Error(message), { path, faultCode })

/** Whether something is in the way that may be replaced. It throws for what may not. */
const isOccupied = async (path: string, force: boolean): Promise<boolean> => {
  if (!(await lstat(path).catch(() => undefined))) return false
  const target = await stat(path).catch(() => undefined)
  if (target && !target.isFile())
    throw refusal(
      path,
      `this is a ${target.isDirectory() ? 'folder' : 'device or a pipe'}, but a file is to be written here`,
    )
  if (!force) throw refusal(path, 'the file exists', 'file-exists')
  return true
}

/** Unlike `rename`, both of these fail if another program has made the file meanwhile. Some file systems have no links. */
const placeNew = (from: string, to: string): Promise<void> =>
  link(from, to).catch(() => copyFile(from, to, constants.COPYFILE_EXCL))

/**
 * Puts files into a folder, which is made if need be, and gives their paths. If it throws, all is as it was.
 * A name must be that of a file directly in the folder.
 */
export const saveFiles = async (
  folder: string,
  files: Readonly<Record<string, Uint8Array | string>>,
  force: boolean,
): Promise<readonly string[]> => {
  const outputs = []
  for (const [name, bytes] of Object.entries(files)) {
    if (innerPath(name) !== name || name.includes('/'))
      throw refusal(folder, `${quote(name)} is not the name of a file in this folder`)
    const path = join(folder, name)
    outputs.push({ path, bytes, replaces: await isOccupied(path, force) })
  }
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false)
    throw refusal(folder, 'this is a file, but a folder is needed here')

  const made = await mkdir(folder, { recursive: true })
  const undo: (() => Promise<void>)[] = made === undefined ? [] : [() => rm(made, { recursive: true, force: true })]
  let stage: string | undefined
  try {
    stage = await mkdtemp(join(folder, '.alidade-'))
    for (const [i, { bytes }] of outputs.entries()) await writeFile(join(stage, `new-${i}`), bytes)
    for (const [i, { path, replaces }] of outputs.entries()) {
      const [fresh, old] = [join(stage, `new-${i}`), join(stage, `old-${i}`)]
      if (replaces) {
        // The old file keeps its name until the new one takes it, so that there is always one or the other.
        await placeNew(path, old)
        await rename(fresh, path)
      } else await placeNew(fresh, path)
      undo.push(replaces ? () => rename(old, path) : () => rm(path))
    }
    return outputs.map(({ path }) => path)
  } catch (error) {
    for (const step of undo.reverse()) await step()
    throw Object.assign(error as Error, { path: outputs.length === 1 ? outputs[0]!.path : folder })
  } finally {
    if (stage !== undefined) await rm(stage, { recursive: true, force: true })
  }
}
