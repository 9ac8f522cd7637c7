import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as Camera from 'alidade/Camera'
import * as Fast from 'alidade/fast'
import * as Terrain from 'alidade/Terrain'
import { inProcess, program, python, race, type Row, seededRandom, withFolder } from './harness/index.js'
import { alidade, exampleRpc, inProject, pixelsFrom } from './harness/project.js'
import { gdalMetadata } from './peers/gdalMetadata.js'

const rpc = exampleRpc()
const [longitude, latitude, level] = rpc.groundOffset

/** A surface about the middle of the image. `heightAt` takes metres east and south. */
const surface = (side: number, metres: number, heightAt: (x: number, y: number) => number): Terrain.Terrain => {
  const spacing = [metres / 77e3, -metres / 111e3] as const
  const made = Terrain.make({
    size: [side, side],
    origin: [longitude - (spacing[0] * side) / 2, latitude - (spacing[1] * side) / 2],
    spacing,
    heights: Float32Array.from(
      { length: side * side },
      (_, at) => level + heightAt(metres * (at % side), metres * Math.floor(at / side)),
    ),
  })
  if (made._tag === 'Left') throw new Error(made.left.message)
  return made.right
}

/** Mountains of 1,500 m from foot to top. */
const mountains = (x: number, y: number): number =>
  500 * Math.sin(x / 2100) * Math.cos(y / 1700) +
  200 * Math.sin((x + y) / 730) +
  50 * Math.sin(x / 190) * Math.sin(y / 230)

/** Blocks of 5 to 45 m on a gentle slope, with streets between them. */
const town = (x: number, y: number): number =>
  mountains(x, y) / 30 +
  (x % 50 < 30 && y % 40 < 24 ? 5 + ((Math.floor(x / 50) * 17 + Math.floor(y / 40) * 29) % 41) : 0)

/** GDAL makes the GeoTIFF, from raw heights. */
const save = (path: string, { size, origin: [x, y], spacing: [across, down], heights }: Terrain.Terrain): void => {
  writeFileSync(`${path}.raw`, heights)
  writeFileSync(
    `${path}.hdr`,
    `ENVI\nsamples = ${size[0]}\nlines = ${size[1]}\nbands = 1\ndata type = 4\nbyte order = 0\n`,
  )
  const corners = [x - across / 2, y - down / 2, x + across * (size[0] - 0.5), y + down * (size[1] - 0.5)].map(String)
  execFileSync('gdal_translate', [
    '-q',
    '-co',
    'TILED=YES',
    '-a_srs',
    'EPSG:4326',
    '-a_ullr',
    ...corners,
    `${path}.raw`,
    path,
  ])
}

/** Pixels spread evenly over a square about the middle of the ground. */
const pixelsOver = (side: number, count: number): number[][] => {
  const [random, middle] = [seededRandom(), Camera.project(rpc)(rpc.groundOffset)]
  return Array.from({ length: count }, () =>
    middle._tag === 'Some' ? middle.value.map((at) => at + side * (random() - 0.5)) : [],
  )
}

const localized = (
  terrain: Terrain.Terrain,
  pixels: Float64Array,
  out = new Float64Array(1.5 * pixels.length),
): Float64Array => {
  Fast.localizeOnTerrain(rpc, terrain, pixels, out)
  return out
}

const withoutHeights = (places: Float64Array): Float64Array => places.filter((_, i) => i % 3 < 2)

/** A centimetre. Both stop within 0.001 pixels, which a slope can make several times as long on the ground. */
const tolerance = 1e-7

const onTerrain = (name: string, terrain: Terrain.Terrain, dem: string, all: readonly number[][]): Row => {
  const gdal = (pixels: readonly number[][]) =>
    python(
      'GDAL',
      'gdal_rpc.py',
      { items: Float64Array.from(pixels.flatMap((pixel) => [...pixel, 0])) },
      { task: 'localize', metadata: gdalMetadata(rpc), pixels: 1e-3, options: { RPC_DEM: dem } },
    )
  // GDAL gives up at walls, or ends on hidden ground. Those pixels cost it most, and are left out for both.
  const [ours, theirs] = [
    withoutHeights(localized(terrain, Float64Array.from(all.flat()))),
    gdal(all).measure()?.result,
  ]
  const kept = all.filter(
    (_, i) => !theirs || [2 * i, 2 * i + 1].every((at) => Math.abs(ours[at]! - theirs[at]!) < tolerance),
  )
  const [pixels, out] = [Float64Array.from(kept.flat()), new Float64Array(3 * kept.length)]
  return race({
    name: `localize on ${name}, the ${Math.floor((100 * kept.length) / all.length)}% that GDAL finds`,
    items: kept.length,
    ours: inProcess(
      'alidade',
      () => localized(terrain, pixels, out),
      () => withoutHeights(out),
    ),
    peers: [gdal(kept)],
    must: 3,
    aim: 8,
    tolerance,
  })
}

const wholeProcess = (folder: string, dem: string, pixels: readonly number[][]): Row => {
  const image = join(folder, 'image.tif')
  execFileSync(alidade[0], [alidade[1], 'convert', inProject('examples/satellite.RPB'), image, '--to', 'geotiff'], {
    stdio: 'ignore',
  })
  const [ours, theirs] = [0, 0.5].map((origin) => {
    const input = join(folder, `pixels-${origin}.txt`)
    writeFileSync(input, pixels.map((pixel) => `${pixel.map((at) => (at + origin).toFixed(3)).join(' ')}\n`).join(''))
    return { input, result: pixelsFrom(0) }
  })
  const settings = [`RPC_DEM=${dem}`, 'RPC_PIXEL_ERROR_THRESHOLD=0.001', 'RPC_MAX_ITERATIONS=50'].flatMap((setting) => [
    '-to',
    setting,
  ])
  return race({
    name: 'alidade localize --dem, whole process',
    items: pixels.length,
    ours: program('alidade', [...alidade, 'localize', image, '--dem', dem, '--geoid', 'none'], ours),
    peers: [program('gdaltransform', ['gdaltransform', '-rpc', ...settings, image], theirs)],
    must: 4,
    aim: 8,
    tolerance,
  })
}

export default (): Row[] =>
  withFolder((folder) => {
    const [coarse, fine] = [surface(400, 90, mountains), surface(3000, 1, town)]
    const [dem, dsm] = [join(folder, 'dem.tif'), join(folder, 'dsm.tif')]
    save(dem, coarse)
    save(dsm, fine)
    return [
      onTerrain('a 90 m DEM', coarse, dem, pixelsOver(16_000, 1e6)),
      onTerrain('a 1 m surface with buildings', fine, dsm, pixelsOver(3000, 2e5)),
      wholeProcess(folder, dem, pixelsOver(16_000, 1e6)),
    ]
  })
