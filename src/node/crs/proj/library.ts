// PROJ, as the optional package gdal3.js holds it in WebAssembly. It is reached through GDAL's C functions.
import { createRequire } from 'node:module'
import { dirname, relative } from 'node:path'
import type { Vec2 } from '../../../algebra/Vec2.js'

interface Dataset {
  readonly pointer: number
}

interface Gdal {
  readonly Module: {
    readonly ccall: (name: string, result: 'number', types: string[], values: readonly (string | number)[]) => number
    readonly FS: { readonly writeFile: (path: string, bytes: Uint8Array) => void }
    readonly getValue: (address: number, type: 'i32') => number
    readonly _malloc: (bytes: number) => number
    readonly _free: (address: number) => void
    readonly _OCTTransform: (transformation: number, count: number, x: number, y: number, z: number) => number
    readonly HEAPF64: Float64Array
  }
  readonly gdalinfo: (dataset: Dataset) => Promise<unknown>
  readonly ogrinfo: (dataset: Dataset, options: readonly string[]) => Promise<unknown>
}

/** It gives NaN where PROJ fails, and where PROJ would only pretend that two datums are the same. */
export type Transformation = (point: readonly number[]) => Vec2

export interface Proj {
  /** A definition as PROJJSON, with the order in which its axes are taken, counted from 1. */
  readonly describe: (definition: string) => Promise<{ readonly json: unknown; readonly order: number[] } | undefined>
  readonly transformation: (from: string, to: string) => Transformation | undefined
  /** The WKT of a GeoTIFF's coordinate system without its vertical part, if GDAL finds one. */
  readonly systemOfTiff: (bytes: Uint8Array) => Promise<string | undefined>
  /** The rows of a query of PROJ's database. */
  readonly query: (sql: string) => Promise<unknown[]>
}

const EAST_FIRST = 0
const VECTOR = 4

/** Only a dataset can be asked for PROJJSON. */
const EMPTY_RASTER = '<VRTDataset rasterXSize="1" rasterYSize="1"><VRTRasterBand/></VRTDataset>'

/** In the module's own file system, which is in memory. */
const TIFF_PATH = '/tmp/keys.tif'

const projOf = (gdal: Gdal, log: { operation?: string }): Proj => {
  const { Module: module } = gdal
  const call = (name: string, ...values: (string | number)[]): number =>
    module.ccall(
      name,
      'number',
      values.map((value) => typeof value),
      values,
    )
  const room = module._malloc(24)
  const withSystem = <A>(definition: string, use: (system: number) => A): A | undefined => {
    const system = call('OSRNewSpatialReference', '')
    call('OSRSetAxisMappingStrategy', system, EAST_FIRST)
    const result = call('OSRSetFromUserInput', system, definition) === 0 ? use(system) : undefined
    call('OSRDestroySpatialReference', system)
    return result
  }
  const reading = async <A>(pointer: number, read: (dataset: Dataset) => Promise<unknown>): Promise<A> => {
    call('CPLErrorReset')
    return (await read({ pointer }).finally(() => call('GDALClose', pointer))) as A
  }
  return {
    describe: async (definition) => {
      if (withSystem(definition, (system) => call('OSRExportToWkt', system, room)) !== 0) return undefined
      const [raster, wkt] = [call('GDALOpen', EMPTY_RASTER, 0), module.getValue(room, 'i32')]
      call('GDALSetProjection', raster, wkt)
      module._free(wkt)
      const { stac, coordinateSystem } = await reading<{
        stac: { 'proj:projjson': unknown }
        coordinateSystem: { dataAxisToSRSAxisMapping: number[] }
      }>(raster, gdal.gdalinfo)
      return { json: stac['proj:projjson'], order: coordinateSystem.dataAxisToSRSAxisMapping }
    },
    transformation: (from, to) => {
      const handle = withSystem(from, (a) => withSystem(to, (b) => call('OCTNewCoordinateTransformation', a, b)))
      if (!handle) return undefined
      let isBallpark = false
      return ([x = NaN, y = NaN, z = 0]) => {
        if (!Number.isFinite(x + y)) return [NaN, NaN]
        log.operation = undefined
        module.HEAPF64.set([x, y, z || 0], room / 8)
        const isDone = module._OCTTransform(handle, 1, room, room + 8, room + 16)
        // PROJ chooses an operation for each point, and names it whenever the choice changes.
        isBallpark = (log.operation as string | undefined)?.includes('Ballpark') ?? isBallpark
        const found = [module.HEAPF64[room / 8]!, module.HEAPF64[room / 8 + 1]!] as const
        return isDone && !isBallpark && Number.isFinite(found[0] + found[1]) ? found : [NaN, NaN]
      }
    },
    systemOfTiff: async (bytes) => {
      module.FS.writeFile(TIFF_PATH, bytes)
      const info = await reading<{ coordinateSystem?: { wkt: string } }>(call('GDALOpen', TIFF_PATH, 0), gdal.gdalinfo)
      return info.coordinateSystem?.wkt
    },
    query: async (sql) => {
      const { layers } = await reading<{ layers: [{ features: { properties: unknown }[] }] }>(
        call('GDALOpenEx', '/usr/share/proj/proj.db', VECTOR, 0, 0, 0),
        (database) => gdal.ogrinfo(database, ['-features', '-sql', sql]),
      )
      return layers[0].features.map(({ properties }) => properties)
    },
  }
}

const start = async (): Promise<Proj | undefined> => {
  const require = createRequire(import.meta.url)
  let script: string
  try {
    script = require.resolve('gdal3.js/dist/package/gdal3.node.js')
  } catch {
    return undefined
  }
  const log: { operation?: string } = {}
  const listen = (line: string): void => {
    if (line.includes('Using coordinate operation')) log.operation = line
  }
  const location = Object.getOwnPropertyDescriptor(globalThis, 'location')
  const gdal = await (require(script) as (settings: object) => Promise<Gdal>)({
    path: relative('.', dirname(script)),
    env: { CPL_DEBUG: 'PROJ', PROJ_DEBUG: '2', OSR_WKT_FORMAT: 'WKT2_2019', GTIFF_REPORT_COMPD_CS: 'NO' },
    logHandler: listen,
    errorHandler: listen,
  })
  // The package sets this as it loads, by which other packages would take Node for a browser.
  if (location) Object.defineProperty(globalThis, 'location', location)
  else Reflect.deleteProperty(globalThis, 'location')
  return projOf(gdal, log)
}

let started: Promise<Proj | undefined> | undefined

/** Undefined if the package is not installed. */
export const loadProj = (): Promise<Proj | undefined> => (started ??= start())
