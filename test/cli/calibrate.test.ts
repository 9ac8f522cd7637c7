import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { Camera, Quat, Stereo, Vec2, Vec3 } from '../../src/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { right as rightOf, some } from '../support.js'
import { HEADER, left, nameOf, right, tableOf, viewsOf, vnlogOf } from './corners.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const [views] = viewsOf([left], { count: 8 })
const pair = viewsOf([left, right], { count: 10 })
const corners = save('corners.csv', tableOf(HEADER, views))
const vnlog = save('pair.vnl', vnlogOf(pair))
const SIZE = ['--size', '1280x720']
const PAIR = [...SIZE, '--board', '8x6', '--spacing', '40mm', '-c', 'left*', '-c', 'right*']

let outputs = 0
/** Calibrates into a new file, as alidade's JSON unless the flags say otherwise. */
const calibrate = async (tables: string | readonly string[], ...flags: readonly string[]) => {
  const output = path(`${outputs++}/left.out`)
  const outcome = await alidade(['calibrate', ...[tables].flat(), output, '--to', 'alidade-json', ...flags])
  return { ...outcome, output, read: async (at = output) => rightOf(await readCameraFile(at)) }
}

const expectRefusal = async (
  code: number,
  message: RegExp,
  tables: string | readonly string[],
  ...flags: readonly string[]
) => {
  const outcome = await calibrate(tables, ...flags)
  expect([outcome.code, outcome.stderr, existsSync(outcome.output)]).toEqual([
    code,
    expect.stringMatching(message),
    false,
  ])
}

const expectPair = ({ cameras }, names = ['left', 'right']) => {
  expect(cameras.map(({ name }) => name)).toEqual(names)
  const { rotation, translation } = cameras[1].camera.cameraToWorld
  // The report gives deviations of about 1 mm and 0.15°.
  expect(Vec3.distance(translation, right.cameraToWorld.translation)).toBeLessThan(0.003)
  expect(Quat.angleBetween(rotation, right.cameraToWorld.rotation)).toBeLessThan(0.008)
}

describe('one camera', () => {
  test('it writes the lens and its covariance, and reports the images, the deviations and the uncertainty', async () => {
    const { code, stdout, stderr, read } = await calibrate(corners, ...SIZE)
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/^Image +Corners +Error\nleft01.png +48 +0\.3\d* px\n/)
    expect(stdout).toMatch(/Used +8 of 8 images, 384 of 384 corners\nError +0\.3\d* px[^]*\nfx +9\d\d\.\d+ ± \d\.\d+\n/)
    expect(stdout).toMatch(
      /Uncertainty .*\n( +([\d.]+|-)( +([\d.]+|-)){4}\n){5}\nWrote 1 camera as alidade-json, with no loss/,
    )
    const [named] = (await read()).cameras
    const covariance = CameraFile.covarianceOf(named)!
    const found = [...named.camera.focal, ...named.camera.principalPoint]
    for (const [i, truth] of [...left.focal, ...left.principalPoint].entries())
      expect(Math.abs(found[i] - truth)).toBeLessThan(4 * Math.sqrt(covariance[i][i]))
  })

  test('the report names the lines of wrong corners, and why an image was left out', async () => {
    const spoilt = views.with(0, views[0].with(5, { ...views[0][5], pixel: Vec2.add(views[0][5].pixel, [20, 0]) }))
    const table = save('spoilt.csv', tableOf(HEADER, [...spoilt, views[0].slice(0, 3)]))
    const report = JSON.parse((await calibrate(table, ...SIZE, '--json')).stdout).cameras[0]
    expect(report.views[0]).toMatchObject({ image: 'left01.png', corners: 48, rejected: [7] })
    expect(report.views[8]).toEqual({ image: 'left09.png', corners: 3, rejected: [], leftOut: 'too-few' })
    expect((await calibrate(table, ...SIZE)).stdout).toMatch(
      /left01.png +47 of 48 [^]*left09.png +3 +left out: it has too few/,
    )
  })

  test('--model and --hold choose what is fitted, and --initial what the rest is', async () => {
    const held = await calibrate(corners, ...SIZE, '--model', 'radial', '--hold', 'principal-point,k2')
    expect(held.stdout).toMatch(/1280x720, radial\n[^]*cx +639.5 \(held\)[^]*k2 +0 \(held\)/)
    const again = await calibrate(corners, '--initial', saveCameras('earlier.json', [left]), '--hold', 'lens')
    expect((await again.read()).cameras[0].camera.lens).toEqual(left.lens)
  })

  test('--views writes a model that fits its corners as the report says', async () => {
    const { stdout, read } = await calibrate(corners, ...SIZE, '--views', '--json')
    const model = await read()
    expect([model.cameras.length, model.cameras[7].name, model.points.positions.length]).toEqual([
      8,
      'left08.png',
      3 * 48,
    ])
    const errors = some(CameraFile.reprojectionErrors(model)).observations
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeCloseTo(JSON.parse(stdout).residual, 9)
  })

  test('weak views are refused with their cause', async () => {
    const square = save('square.csv', tableOf(HEADER, viewsOf([left], { count: 6, tilt: 0, facesAxis: true })[0]))
    await expectRefusal(1, /square.csv: .*tilt/, square, ...SIZE)
    await expectRefusal(1, /uncertain.*or pass --max-uncertainty any/, corners, ...SIZE, '--max-uncertainty', '0.01')
  })

  test('a corner outside the image is a bad row, and many are a wrong size', async () => {
    const table = save('outside.csv', `${tableOf(HEADER, views)}left01.png,1,1,0,5000,3\n`)
    await expectRefusal(1, /outside.csv, line 386: the pixel \(5000, 3\) lies outside .*--skip-bad/, table, ...SIZE)
    expect(await calibrate(table, ...SIZE, '--skip-bad')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('line 386: skipped'),
    })
    await expectRefusal(1, /check --size, whose width comes first/, corners, '--size', '720x1280', '--skip-bad')
  })

  test('it replaces no file unasked, and never its table', async () => {
    const table = save('corners.txt', readFileSync(corners))
    const into = (output: string, ...flags: string[]) =>
      alidade(['calibrate', table, output, '--to', 'ros-yaml', ...SIZE, ...flags])
    expect((await into(save('old.yaml', 'old'))).stderr).toContain('--force')
    expect((await into(table, '--force')).code).toBe(1)
    expect(await into(corners, '--force')).toMatchObject({ code: 2, stderr: expect.stringContaining('is a table') })
    expect([readFileSync(path('old.yaml'), 'utf8'), readFileSync(table)]).toEqual(['old', readFileSync(corners)])
  })
})

describe('a stereo pair', () => {
  const tableFor = (camera: number, name: (moment: number) => readonly (string | number)[], header = HEADER) =>
    tableOf(header, pair[camera], ({ point, pixel }, moment) => [...name(moment), ...point, ...pixel])
  const numbered = (camera: number) => tableFor(camera, (moment) => [`${moment}.png`])
  const both = [save('left.csv', numbered(0)), save('right.csv', numbered(1))]

  test("from mrgingham's corners, by patterns", async () => {
    const { stdout, read } = await calibrate(vnlog, ...PAIR)
    expectPair(await read())
    expect(stdout).toMatch(/ 0 +left out: no board was found[^]*Baseline +0\.1\d+ ± 0\.000\d+ from left\nPosition/)
  })

  test('from a table for each camera, whose images have the same names', async () => {
    expectPair(
      await (await calibrate(both, ...SIZE, ...SIZE, '--model', 'opencv', '--model', 'radial-tangential')).read(),
    )
    const model = await (await calibrate(both, ...SIZE, '--views')).read()
    expect(model.cameras.at(-1).name).toMatch(/^right\/\d\.png$/)
    expect(Math.max(...some(CameraFile.reprojectionErrors(model)).observations)).toBeLessThan(1.5)
  })

  test('from columns of cameras and frames', async () => {
    const rows = (camera: number, header: string) =>
      tableFor(camera, (moment) => [camera, moment, `${moment * (7 + camera)}.png`], header)
    const table = save('columns.csv', rows(1, `camera,frame,${HEADER}`) + rows(0, ''))
    expectPair(await (await calibrate(table, ...SIZE)).read(), ['cam0', 'cam1'])
    expectPair(await (await calibrate(table, ...SIZE, '-c', 'a=0', '-c', 'b=1')).read(), ['a', 'b'])
    await expectRefusal(1, /the other tables need one too/, [table, both[0]], ...SIZE)
  })

  test('with lenses that are known, by their names', async () => {
    const initial = saveCameras('lenses.json', { right, left })
    const file = await (
      await calibrate(both, '--initial', initial, '--hold', 'focal,principal-point', '--hold', 'lens')
    ).read()
    expectPair(file)
    expect(file.cameras[1].camera.focal).toEqual(right.focal)
  })

  test('for ROS it has the R and P that rectify it', async () => {
    const { output, code, read } = await calibrate(vnlog, ...PAIR, '--to', 'ros-yaml')
    expect(code).toBe(0)
    const file = await read(output.replace('left.out', ''))
    const [a, b] = rightOf(CameraFile.rectify()(file)).file.cameras.map(({ camera }) => camera)
    expect(file.cameras[1].rectification.projection[0][3] / a.focal[0]).toBeCloseTo(-0.12, 2)
    expect(Stereo.disparityToDepth(a, b)._tag).toBe('Some')
    expect(some(Camera.project(a)([0.1, 0.2, 1]))[1]).toBeCloseTo(some(Camera.project(b)([0.1, 0.2, 1]))[1], 2)
  })

  test('a format that holds one camera gets a file for each, or none', async () => {
    const { output, read } = await calibrate(vnlog, ...PAIR, '--to', 'ros-ini')
    const [named] = (await read(output.replace('left.', 'right.'))).cameras
    expect(named.rectification.projection[0][3] / named.rectification.projection[0][0]).toBeCloseTo(-0.12, 2)
    const into = (name: string, ...flags: string[]) =>
      alidade(['calibrate', ...both, path(name), '--to', 'mrcal', ...SIZE, ...flags])
    expect((await into('rig.cameramodel')).stdout).toMatch(
      /Wrote 2 cameras as mrcal: .*rig.cameramodel, .*rig_right.cameramodel/,
    )
    expect((await read(path('rig_right.cameramodel'))).cameras[0].camera.cameraToWorld.translation[0]).toBeCloseTo(
      0.12,
      2,
    )
    const lossy = await into('lossy.cameramodel', '--model', 'opencv', '--model', 'division')
    expect([lossy.code, lossy.stderr, existsSync(path('lossy.cameramodel'))]).toEqual([
      1,
      expect.stringContaining('lossy_right'),
      false,
    ])
  })

  test('a format with no k3 gets a model with none', async () =>
    expect(await calibrate(vnlog, ...PAIR, '--to', 'kalibr')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('radial-tangential'),
    }))

  test('a baseline in millimetres is not for ROS', async () =>
    expect((await calibrate(vnlog, ...PAIR, '--spacing', '40', '--to', 'ros-yaml')).stderr).toMatch(
      /baseline of 1[12]\d.* for metres/,
    ))

  test('images that no pattern matches are counted', async () =>
    expect((await calibrate(vnlog, ...SIZE, '--board', '8x6', '-c', 'l*')).stderr).toContain('passed over 10 images'))

  test('it is not taken for one camera', () =>
    expectRefusal(2, /2 cameras; pass --camera "left\*.png" --camera "right\*.png"/, vnlog, ...SIZE, '--board', '8x6'))

  test('images that cannot be paired are refused', async () => {
    const late = save(
      'late.csv',
      tableFor(1, (moment) => [`${moment + 100}.png`]),
    )
    await expectRefusal(
      1,
      /no two images are of one moment, going by names such as "\d.png", "10\d.png"/,
      [both[0], late],
      ...SIZE,
    )
    const framed = (camera: number, frame: (moment: number) => number) =>
      save(
        `framed.${camera}.csv`,
        tableFor(camera, (moment) => [frame(moment), nameOf('a', moment)], `frame,${HEADER}`),
      )
    await expectRefusal(1, /going by their frames/, [framed(0, (i) => i), framed(1, (i) => i + 50)], ...SIZE)
    await expectRefusal(1, /framed.0 has two images of one moment/, [framed(0, () => 1), framed(1, (i) => i)], ...SIZE)
  })
})

test.each<[number, RegExp, string | string[], string[]]>([
  [2, /pass --size WxH/, corners, []],
  [2, /--size is given 2 times for 1 camera/, corners, [...SIZE, ...SIZE]],
  [2, /'k9' cannot be held/, corners, [...SIZE, '--hold', 'k9']],
  [2, /inner corners across and down/, corners, [...SIZE, '--board', '1x5']],
  [2, /--widest-angle is for a stereo pair/, corners, [...SIZE, '--widest-angle', '90']],
  [2, /--views writes a pose/, corners, [...SIZE, '--views', '--to', 'ros-yaml']],
  [2, /--columns must give 5 columns/, corners, [...SIZE, '--columns', '1,2,3']],
  [
    2,
    /--initial gives 2 cameras, but the corners are of 1/,
    corners,
    ['--initial', saveCameras('two.json', [left, right])],
  ],
  [1, /cannot start from a camera of the kind rpc/, corners, ['--initial', saveCameras('rpc.json', [linearRpc()])]],
  [2, /--camera "top\*" matches none of "left01.png"/, corners, [...SIZE, '-c', 'top*']],
  [2, /matches more than one --camera/, corners, [...SIZE, '-c', '*', '-c', '*1.png']],
  [2, /--spacing 25mm/, vnlog, [...SIZE, '--board', '8x6', '-c', 'left*', '-c', 'right*']],
  [2, /holds one camera or a stereo pair, but these are 3/, [corners, corners, corners], [...SIZE, '--to', 'ros-yaml']],
  [1, /none.vnl: no image has any corners/, save('none.vnl', vnlogOf([[[]]])), [...SIZE, '--board', '8x6']],
])('it exits with %i and says %s', (code, message, tables, flags) => expectRefusal(code, message, tables, ...flags))
