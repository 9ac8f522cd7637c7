// OpenCV, ROS and mrcal go on working with what `calibrate` writes.
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { expectNear } from '../support.js'
import { HEADER, left, right, tableOf, viewsOf, vnlogOf } from './corners.js'
import { alidade, scratch } from './harness.js'

const { path, save } = scratch()

const peer = (job: string, ...values) =>
  JSON.parse(
    execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['test/cli/calibrate_peers.py', job], {
      input: JSON.stringify(values),
      encoding: 'utf8',
    }),
  )

const calibrate = async (table: string, output: string, ...flags: string[]) => {
  const { code, stdout } = await alidade(['calibrate', table, path(output), '--size', '1280x720', '--json', ...flags])
  expect(code).toBe(0)
  return JSON.parse(stdout)
}

test('OpenCV reads the camera, and finds the same one with the same errors', async () => {
  const [views] = viewsOf()
  const [report] = (await calibrate(save('a.csv', tableOf(HEADER, views)), 'a.yaml', '--to', 'opencv-yaml')).cameras
  const { ours, theirs, residual, errors } = peer('mono', path('a.yaml'), views)
  // The table has three decimals, and OpenCV takes float32.
  expectNear(ours.slice(0, 4), theirs.slice(0, 4), 0.02)
  expectNear(ours.slice(4), theirs.slice(4), 1e-3)
  expectNear([report.residual, ...report.views.map((view) => view.residual)], [residual, ...errors], 1e-3)
})

const pair = viewsOf([left, right])
const shared = pair[0].findIndex((view, moment) => view.length > 0 && pair[1][moment].length > 0)
const seen = pair.map((views) => views[shared])
const diagonal = Math.hypot(7 * 0.04, 5 * 0.04)
const calibratePair = (output: string, format: string) =>
  calibrate(
    save('pair.vnl', vnlogOf(pair)),
    output,
    ...`--to ${format} --board 8x6 --spacing 40mm -c left* -c right*`.split(' '),
  )

test.each(['yaml', 'ini'])(
  "ROS's parser loads a pair in %s, whose R and P line up the rows and measure the board",
  async (ending) => {
    await calibratePair(`left.${ending}`, `ros-${ending}`)
    const parsed = ['left', 'right'].map((side) => {
      const copy = path(`${side}-from-${ending}.yaml`)
      execFileSync('/usr/lib/camera_calibration_parsers/convert', [path(`${side}.${ending}`), copy], { stdio: 'pipe' })
      return copy
    })
    const found = peer('stereo', parsed, seen)
    // Each pixel has a noise of 0.25.
    expect(found.rows).toBeLessThan(0.6)
    expect(Math.abs(found.diagonal - diagonal)).toBeLessThan(0.002)
  },
)

test('mrcal measures the board with the models of a pair', async () => {
  await calibratePair('left.cameramodel', 'mrcal')
  expect(Math.abs(peer('models', [path('left.cameramodel'), path('right.cameramodel')], seen) - diagonal)).toBeLessThan(
    0.002,
  )
})

test('COLMAP adjusts the model of the views, and leaves its error as it was', async () => {
  const { residual } = await calibrate(
    save('b.csv', tableOf(HEADER, viewsOf()[0])),
    'model',
    '--to',
    'colmap-binary',
    '--views',
  )
  execFileSync('colmap', ['bundle_adjuster', '--input_path', path('model'), '--output_path', path('model')], {
    stdio: 'pipe',
  })
  const { mean } = JSON.parse((await alidade(['check', path('model'), '--json'])).stdout).reprojection
  expect(mean / residual).toBeCloseTo(0.85, 1)
})
