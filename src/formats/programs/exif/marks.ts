// What the catalogue knows a photograph by. Only the heads of its segments, or its first directory, are read.
import type { LastResort } from '../../format.js'
import { listFiles } from '../../io/input/faults.js'
import { foldersOf, oncePerFile, startsWith, type InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { noteIf } from '../../io/input/notes.js'
import { directoryOf, isTiff, TAG } from '../../syntax/tiff.js'

/** The tags of a TIFF that lead to more metadata. */
export const POINTER = { exif: 34665, gps: 34853, xmp: 700 } as const

/** A part of a JPEG's head. */
export interface Segment {
  readonly marker: number
  /** Of its contents. */
  readonly offset: number
  readonly length: number
  /** The first few bytes of those, each as one character. */
  readonly opening: string
}

const [APP1, START_OF_SCAN] = [0xe1, 0xda]

/** The segments before the pixels, as far as they are sound. A file that is no JPEG has none. */
export const segmentsOf = /* @__PURE__ */ oncePerFile((file): readonly Segment[] => {
  const segments: Segment[] = []
  if (!startsWith(file, '\xff\xd8\xff')) return segments
  for (let at = 2, steps = 0; steps < limits.jpegSegments; steps++) {
    const bytes = file.read(at, 40)
    const [lead, marker = START_OF_SCAN, high = 0, low = 0] = bytes
    if (lead !== 0xff || marker === START_OF_SCAN) break
    // A marker may be padded with more of its first byte.
    const length = marker === 0xff ? -3 : 256 * high + low - 2
    if (length >= 0)
      segments.push({ marker, offset: at + 4, length, opening: String.fromCharCode(...bytes.subarray(4)) })
    at += 4 + length
  }
  return segments
})

const OPENINGS = { exif: 'Exif\0\0', xmp: 'http://ns.adobe.com/xap/1.0/\0' } as const

/** Where a JPEG has its EXIF or its XMP. */
export const blockOf = (
  file: InputFile,
  kind: keyof typeof OPENINGS,
): Pick<Segment, 'offset' | 'length'> | undefined => {
  const start = OPENINGS[kind]
  const found = segmentsOf(file).find(({ marker, opening }) => marker === APP1 && opening.startsWith(start))
  return found && { offset: found.offset + start.length, length: Math.max(0, found.length - start.length) }
}

const hasTag = (file: InputFile, wanted: number): boolean => directoryOf(file).fields.some(({ tag }) => tag === wanted)

/** Whether the file is a TIFF with no RPC in it, as a photograph or a DEM is. */
const isPlainTiff = (file: InputFile): boolean => isTiff(file) && !hasTag(file, TAG.rpc)

export const isPhotograph = (file: InputFile): boolean =>
  (blockOf(file, 'exif') ?? blockOf(file, 'xmp')) !== undefined || (isPlainTiff(file) && hasTag(file, POINTER.exif))

/** Deeper folders mostly hold smaller copies of the same photographs. */
const gather: LastResort['gather'] = (files) => {
  const all = files.filter(isPhotograph).sort((a, b) => (a.path < b.path ? -1 : 1))
  const depth = all.reduce((least, file) => Math.min(least, foldersOf(file).length), Infinity)
  const gathered = all.filter((file) => foldersOf(file).length === depth)
  const deeper = all.filter((file) => foldersOf(file).length > depth)
  const warnings = noteIf(deeper.length > 0, `the photographs in deeper folders were not read: ${listFiles(deeper)}`)
  return gathered[0] && { file: gathered[0], gathered, warnings }
}

export const photographs: LastResort = { isNoRival: isPlainTiff, gather }
