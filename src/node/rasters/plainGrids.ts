// Grids that are big-endian numbers, row by row.
import { basename } from 'node:path'
import type { InputFile } from '../../formats/io/input/inputFile.js'
import { faultIn } from './error.js'
import { DEGREES, type Raster } from './raster.js'

const viewAt = (file: InputFile, offset: number, length: number): DataView => {
  const bytes = file.read(offset, length)
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

const rowReader =
  (
    file: InputFile,
    start: number,
    columns: number,
    width: number,
    heightAt: (view: DataView, at: number) => number,
  ): Raster['read'] =>
  ([left, top, right, bottom], put) => {
    const heights = new Float32Array(right - left)
    for (let row = top; row < bottom; row++) {
      const view = viewAt(file, start + width * (row * columns + left), width * heights.length)
      for (let i = 0; i < heights.length; i++) heights[i] = heightAt(view, width * i)
      put(left, row, heights)
    }
  }

/** A degree of SRTM. Only its name says where it lies, and the format puts its heights above EGM96. */
export const hgtRaster = (file: InputFile): Raster => {
  const [, half, latitude, side, longitude] = /^([NS])(\d\d)([EW])(\d{3})/.exec(basename(file.name).toUpperCase()) ?? []
  if (!half) throw faultIn(file, 'the name of an SRTM tile must say where it lies, as N44E005.hgt does')
  const size = [
    [1201, 1201],
    [3601, 3601],
    [1801, 3601],
  ].find(([columns, rows]) => 2 * columns! * rows! === file.length)
  if (!size)
    throw faultIn(file, `it has ${file.length} bytes, and no SRTM tile does; is it cut short, or still zipped?`)
  const [columns, rows] = size as [number, number]
  return {
    name: file.name,
    crs: DEGREES,
    vertical: { datum: { kind: 'geoid', name: 'EGM96' } },
    size: [columns, rows],
    origin: [Number(longitude) * (side === 'E' ? 1 : -1), Number(latitude) * (half === 'N' ? 1 : -1) + 1],
    spacing: [1 / (columns - 1), -1 / (rows - 1)],
    read: rowReader(file, 0, columns, 2, (view, at) => view.getInt16(at)),
  }
}

const GTX_HEADER = 40
const GTX_VOID = Math.fround(-88.8888)

/** NOAA's grid of vertical shifts, which runs from south to north. */
export const gtxRaster = (file: InputFile): Raster => {
  if (file.length < GTX_HEADER) throw faultIn(file, 'it ends within the header of a GTX grid')
  const header = viewAt(file, 0, GTX_HEADER)
  const [rows, columns] = [header.getInt32(32), header.getInt32(36)]
  if (!(rows > 0 && file.length === GTX_HEADER + 4 * rows * columns))
    throw faultIn(
      file,
      `its ${file.length} bytes are not a GTX grid of ${columns}×${rows}, as its header says; is it cut short?`,
    )
  return {
    name: file.name,
    crs: DEGREES,
    size: [columns, rows],
    origin: [header.getFloat64(8), header.getFloat64(0)],
    spacing: [header.getFloat64(24), header.getFloat64(16)],
    read: rowReader(file, GTX_HEADER, columns, 4, (view, at) =>
      view.getFloat32(at) === GTX_VOID ? NaN : view.getFloat32(at),
    ),
  }
}
