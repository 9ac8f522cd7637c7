import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { adrift, modelOf, placeOf, rowsOf, targetsOf, textOf, utmOf, worstMiss } from '../formats/control/site.js'
import { written } from '../formats/support.js'
import { alidade } from './harness.js'
import { expectRefusal, measuring } from './measuring.js'

const { save, run } = measuring()
const truth = modelOf(30)
const model = save('model.json', written('alidade-json', adrift(truth)))
const [targets, level] = [targetsOf(), targetsOf({ relief: 0 })]
const swapped = (convert) => (point) => [1, 0, 2].map((axis) => convert(point)[axis])
const align = (text, ...flags) => run('align', [model, save('control.txt', text)], ...flags)
const HEADER = 'x y z pixel_x pixel_y image name'
const list = textOf('WGS84 UTM 32N', rowsOf(targets, utmOf))

describe('align with control points', () => {
  test('takes a gcp_list.txt, and keeps its heights open', async () => {
    const { file, stdout, stderr } = await align(list, '--check', 'P7', '--control-accuracy', '0.02,0.05')
    expect(worstMiss(file)).toBeLessThan(1e-5)
    expect([stderr, file.georeference.heights, file.controlPoints[0].deviations]).toEqual([
      '',
      'unknown',
      [0.02, 0.02, 0.05],
    ])
    expect(stdout).toMatch(
      /P7 +check [^]*Used +7 of 7 control points[^]*Check +0 m root mean square at 1 point[^]*no known datum/,
    )
  })

  test('raises them by a geoid, and tells that --crs has nothing to say', async () => {
    const { file, stderr } = await align(list, '--altitudes', 'egm96', '--crs', 'EPSG:32633')
    expect([worstMiss(file), file.georeference.heights]).toEqual([expect.closeTo(47.5, 0), undefined])
    expect(stderr).toContain('names its coordinate system, so --crs is not applied')
  })

  test('names a wrong point, a wrong mark and an unknown image', async () => {
    const rows = rowsOf(targets).map((row) => (row[6] === 'P2' ? row.with(2, 9) : row))
    const wrong = rows.findIndex((row) => row[6] === 'P5')
    const text = textOf(HEADER, [...rows.with(wrong, rows[wrong].with(3, 50)), [5, 5, 5, 1, 1, 'x.jpg', 'far']])
    const { file, stdout, stderr } = await align(text)
    expect(worstMiss(file)).toBeLessThan(1e-5)
    expect(stdout).toMatch(/P2 +rejected[^]*far +control +0\n[^]*Used +7 of 9[^]*in x and y/)
    expect(stderr).toMatch(
      /1 image naming no one camera: "x.jpg"[^]*"P5" is marked far from where its other marks meet in camera/,
    )
  })

  test('tells north from east on level ground, by the side that the cameras are on', async () => {
    const text = textOf(HEADER, rowsOf(level, swapped(utmOf)))
    expectRefusal(await align(text), 1, 'if the northing comes first, pass --gps-order lat-lon')
    const { file } = await align(text, '--gps-order', 'lat-lon')
    expect(file.cameras[0].camera.cameraToWorld.translation[2]).toBeCloseTo(520, 0)
    expect(
      (
        await align(
          textOf(
            HEADER,
            rowsOf(
              level,
              swapped((point) => point),
            ),
          ),
        )
      ).stderr,
    ).toContain('now looks along z')
  })

  test('reads other titles once it is told how they count pixels', async () => {
    const text = textOf(
      'x,y,z,col,row,image,name',
      rowsOf(targets).map((row) => row.with(3, row[3] + 0.5).with(4, row[4] + 0.5)),
      ',',
    )
    expectRefusal(await align(text), 1, 'pass --pixel-origin centre or --pixel-origin corner')
    expect(worstMiss((await align(text, '--pixel-origin', 'corner')).file)).toBeLessThan(1e-5)
    const odd = text.replace('col,row', 'a,b')
    expect(worstMiss((await align(odd, '--columns', 'x,y,z,a,b', '--pixel-origin', 'corner')).file)).toBeLessThan(1e-5)
  })

  test('goes past a bad row only with --skip-bad', async () => {
    expectRefusal(await align(`${list}1 2 3 4 5\n`), 1, 'the row names no image (--skip-bad')
    expect((await align(`${list}1 2 3 4 5\n`, '--skip-bad')).stderr).toContain('skipped: the row names no image')
  })

  test.each([
    [textOf('WGS84 UTM 32N', rowsOf(level, swapped(utmOf))), [], 1, 'has the easting or the longitude first'],
    [textOf('WGS84', rowsOf(targets, swapped(placeOf))), [], 1, 'pass --gps-order lat-lon'],
    [textOf('WGS84 UTM 32', rowsOf(targets, utmOf)), [], 1, 'control.txt, line 1: "WGS84 UTM 32" is no zone'],
    [textOf(HEADER, rowsOf(targets.slice(0, 2))), [], 1, 'at least 3 control points'],
    [list, ['--check', 'Q*'], 2, 'no control point whose name fits "Q*"'],
    [list, ['--control-accuracy', '1,0'], 2, 'a horizontal and a vertical one'],
    ['image,x,y,z\nIMG_0001.JPG,1,2,3\n', ['--check', 'P1'], 2, 'are for control points'],
  ])('refuses %#', async (text, flags, code, words) => expectRefusal(await align(text, ...flags), code, words))

  test('keeps them for info and check, and for RPCs in degrees', async () => {
    const { output } = await align(list, '--geoid', 'none', '--check', 'P3')
    expect((await alidade(['info', output])).stdout).toMatch(/Control points +8/)
    expect((await alidade(['check', output])).stdout).toMatch(/P3 +check[^]*Control +0 m .* at 7 points[^]*Check +0 m/)
    expect(JSON.parse((await alidade(['check', output, '--json'])).stdout).controlPoints).toHaveLength(8)
    const { file } = await run('convert', [output], '--heights', '440,460', '--camera', '0', '--camera', '1')
    expect(CameraFile.controlErrors(file)[0].pixels).toBeLessThan(0.01)
  })

  test('leaves them where they are on the Earth when GPS moves the model', async () => {
    const { output } = await align(list, '--geoid', 'none')
    const rows = truth.cameras.map(({ name, camera }) => [
      name,
      ...placeOf(camera.cameraToWorld.translation.map((x) => x + 2)),
    ])
    const { file } = await run('align', [output, save('gps.csv', textOf('image lon lat height', rows))])
    expect(CameraFile.controlErrors(file)[0].found.offset).toEqual([2, 2, 2].map((x) => expect.closeTo(x, 3)))
  })
})

describe('the edits of convert', () => {
  test('triangulate, and then thin the model', async () => {
    const { observations, points } = truth
    const pixels = observations.pixels.with(0, observations.pixels[0] + 90)
    const wrong = {
      ...truth,
      points: { ...points, positions: points.positions.map(() => 0) },
      observations: { ...observations, pixels },
    }
    const flags = ['--triangulate', '--max-error', '1', '--min-track', '4', '--min-angle', '45']
    const { file, stderr } = await run('convert', [save('wrong.json', written('alidade-json', wrong))], ...flags)
    const { reprojection, tracks } = CameraFile.check(file)
    expect([reprojection.worst < 1e-6, tracks.shortest >= 4]).toEqual([true, true])
    expect(stderr).toMatch(
      /--max-error left out 1 observation and 0 points\n--min-track left out [^]*--min-angle left out/,
    )
  })

  test.each([
    [['--min-track', '99'], 1, '--min-track leaves no observation'],
    [['--min-track', '2.5'], 2, 'a whole number'],
    [['--min-angle', 'wide'], 2, 'degrees between 0 and 90'],
  ])('refuse %j', async (flags, code, words) => expectRefusal(await run('convert', [model], ...flags), code, words))
})
