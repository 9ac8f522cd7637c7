import { execFile } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { readCameraFile, writeCameraFile } from '../../../src/node/files/cameraFile.js'
import { saveFiles } from '../../../src/node/files/saving.js'
import { points, samples } from '../../formats/samples.js'
import { messageOf, right, satellite, satellitePath, written } from '../../formats/support.js'
import { makePipe } from '../pipes.js'

const root = fs.mkdtempSync(join(tmpdir(), 'alidade-files-'))
afterAll(() => fs.rmSync(root, { recursive: true }))

/** A new folder with these files, and a function that gives paths in it. */
const folderWith = (files: Record<string, string | Uint8Array> = {}) => {
  const folder = fs.mkdtempSync(join(root, 'case-'))
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true })
    fs.writeFileSync(join(folder, name), content)
  }
  return (...parts: string[]): string => join(folder, ...parts)
}

const model = samples.fisheye
const hasPosixFiles = process.platform !== 'win32'

describe('readCameraFile', () => {
  test('an image of five gigabytes is read by its header', async () => {
    const at = folderWith({ 'a.tif': written('geotiff') })
    fs.truncateSync(at('a.tif'), 5e9)
    expect(right(await readCameraFile(at('a.tif'))).cameras).toEqual(satellite.cameras)
  })

  test('a failure names the path', async () => {
    const at = folderWith({ 'a.RPB': 'lineOffset = x;' })
    expect(messageOf(await readCameraFile(at('b')))).toBe(`${at('b')}: no such file or directory`)
    expect(messageOf(await readCameraFile(at('a.RPB')))).toContain(`${at('a.RPB')}, line 1, lineOffset: found "x"`)
    const empty = folderWith()()
    expect(messageOf(await readCameraFile(empty))).toBe(`${empty}: the folder holds no known camera file`)
  })

  test('a pipe is read', async (context) => {
    const pipe = folderWith()('pipe')
    makePipe(pipe, context)
    // Another process writes, since the reader blocks this one while it waits.
    const copy = 'fs.writeFileSync(process.argv[2], fs.readFileSync(process.argv[1]))'
    execFile(process.execPath, ['-e', copy, satellitePath, pipe])
    expect(right(await readCameraFile(pipe))).toEqual(satellite)
  })

  test('a COLMAP project gives its first model, and any file of a model gives the whole', async () => {
    const tiles = Array.from({ length: 20 }, (_, i) => [`images/${i}.tif`, written('geotiff')])
    const at = folderWith({ ...Object.fromEntries(tiles), 'database.db': 'SQLite format 3\0' })
    for (const [folder, format] of [
      ['sparse/0', 'colmap-text'],
      ['sparse/0', 'colmap-binary'],
      ['sparse/1', 'colmap-text'],
    ])
      right(await writeCameraFile(at(folder), format)(model))
    const project = right(await readCameraFile(at()))
    expect(project).toMatchObject({ format: 'colmap-binary', points })
    expect(project.warnings[0]).toContain(at('sparse/1'))
    expect(right(await readCameraFile(at('sparse/0/points3D.txt')))).toMatchObject({ format: 'colmap-text', points })
  })

  test.runIf(hasPosixFiles)('a project may be made of links', async () => {
    const at = folderWith({ 'project/notes.txt': '' })
    right(await writeCameraFile(at('elsewhere/0'), 'colmap-binary')(model))
    fs.renameSync(at('elsewhere/0/images.bin'), at('blob'))
    fs.symlinkSync(at('blob'), at('elsewhere/0/images.bin'))
    fs.symlinkSync(at('elsewhere'), at('project/sparse'))
    expect(right(await readCameraFile(at('project'))).format).toBe('colmap-binary')
  })

  test.runIf(hasPosixFiles)('the PLY that a transforms.json names is never sought outside its folder', async () => {
    const at = folderWith()
    const { paths } = right(await writeCameraFile(at('scene'), 'nerf')(model))
    const [json, ply] = ['.json', '.ply'].map((ending) => paths.find((path) => path.endsWith(ending)))
    expect(right(await readCameraFile(json)).points.colours).toEqual(points.colours)
    fs.renameSync(ply, at('outside.ply'))
    fs.symlinkSync(at('outside.ply'), at('scene/link.ply'))
    fs.symlinkSync(at('nothing'), at('scene/broken.ply'))
    for (const name of ['../outside.ply', at('outside.ply'), 'link.ply', 'broken.ply']) {
      fs.writeFileSync(json, JSON.stringify({ ...JSON.parse(fs.readFileSync(json, 'utf8')), ply_file_path: name }))
      const file = right(await readCameraFile(at('scene')))
      expect([file.points, file.warnings.length]).toEqual([undefined, 1])
    }
  })
})

describe('writeCameraFile', () => {
  test('a file gets the very name asked for, in a folder that is made for it', async () => {
    const at = folderWith()
    expect(right(await writeCameraFile(at('new/a b?.txt'), 'rpb')(satellite)).paths).toEqual([at('new/a b?.txt')])
    expect(fs.readdirSync(at('new'))).toEqual(['a b?.txt'])
  })

  test('nothing is replaced unless forced', async () => {
    const at = folderWith({ 'a.RPB': 'precious' })
    expect(messageOf(await writeCameraFile(at('a.RPB'), 'rpb')(satellite))).toContain(
      'a.RPB: the file exists; pass the force option',
    )
    expect(fs.readFileSync(at('a.RPB'), 'utf8')).toBe('precious')
    right(await writeCameraFile(at('a.RPB'), 'rpb', { force: true })(satellite))
    expect(right(await readCameraFile(at('a.RPB')))).toEqual(satellite)
    expect(fs.readdirSync(at())).toEqual(['a.RPB'])
  })

  test('one file in the way stops them all', async () => {
    const at = folderWith({ 'points3D.txt': 'precious' })
    expect(messageOf(await writeCameraFile(at(), 'colmap-text')(model))).toContain('points3D.txt: the file exists')
    expect(fs.readdirSync(at())).toEqual(['points3D.txt'])
  })

  test('parts of an older model are warned of', async () => {
    const at = folderWith({ 'frames.bin': '' })
    expect(right(await writeCameraFile(at(), 'colmap-text')(model)).warnings[0]).toContain('still has frames.bin')
  })

  test('the wrong kind of place is refused, even when forced', async () => {
    const at = folderWith({ file: '', 'folder/a': '' })
    const refusal = async (path: string, format: string, file = satellite) =>
      messageOf(await writeCameraFile(path, format, { force: true })(file))
    expect(await refusal(at('folder'), 'rpb')).toContain('is a folder')
    expect(await refusal(`${at('other')}/`, 'rpb')).toContain('this names a folder')
    expect(await refusal(at('file'), 'nerf', model)).toContain('is a file')
    expect(await refusal(at('a'), 'unheard-of')).toContain('there is no format')
  })

  test('lossless refuses a loss that moves no pixel', async () => {
    const at = folderWith()
    const write = writeCameraFile(at('a.RPB'), 'rpb', { lossless: true })
    expect(messageOf(await write({ ...satellite, unread: ['the image itself'] }))).toContain('no loss is allowed')
    expect(fs.readdirSync(at())).toEqual([])
    expect(right(await write(satellite)).losses).toEqual([])
  })

  test('a loss above maxLoss writes nothing', async () => {
    const at = folderWith()
    expect(messageOf(await writeCameraFile(at('a'), 'nitf', { maxLoss: 1e-5 })(samples.satellite))).toContain(
      'the most allowed is 0.00001',
    )
    expect(fs.readdirSync(at())).toEqual([])
  })
})

describe('saveFiles', () => {
  test('a name never becomes a path', async () => {
    const at = folderWith()
    await expect(saveFiles(at('out'), { '../a': '' }, true)).rejects.toMatchObject({ code: 'bad-argument' })
    expect(fs.readdirSync(at())).toEqual([])
  })

  test('a failure at the last file undoes the others, and the folders that were made', async () => {
    const at = folderWith({ old: 'precious' })
    const files = { old: 'new', fresh: 'new', ['x'.repeat(300)]: 'a name too long for any disk' }
    await expect(saveFiles(at(), files, true)).rejects.toThrow()
    await expect(saveFiles(at('a/b'), files, true)).rejects.toThrow()
    expect([fs.readdirSync(at()), fs.readFileSync(at('old'), 'utf8')]).toEqual([['old'], 'precious'])
  })
})
