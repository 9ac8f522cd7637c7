import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Algebra from '../../laws/arbitrary/algebra.js'
import * as Cameras from '../../laws/arbitrary/camera.js'
import * as Motion from '../../laws/arbitrary/motion.js'
import { codecLaws } from '../../laws/index.js'
import * as Codec from '../../src/codec/index.js'
import { Rigid, Rpc, Trajectory } from '../../src/index.js'
import { EPSILON, expectNear, right, some, testLaws } from '../support.js'
import { decoded, refusal } from './support.js'

describe('vectors', () => {
  test.each([
    ['vxl', '<vgl_vector_3d 1,-0,2.5> '],
    ['imath', '(1 -0 2.5)'],
    ['qglviewer', '1\t-0\t2.5'],
  ])('%s prints %j', (style, text) => expect(Codec.vectorText(style).encode([1, -0, 2.5])).toBe(text))

  for (const style of ['vxl', 'imath', 'qglviewer']) testLaws(style, codecLaws(Codec.vectorText(style), Algebra.vec3()))

  test.each(['1 2 3', '1,2,3', '(1, 2, 3)', ' ( 1e0  +2.\n3 ) '])('reads %j', (text) => {
    expect(decoded(Codec.vectorText('vxl').decode(text))).toEqual([1, 2, 3])
  })

  test.each(['', '1 2', '1 2 3 4', '(1 2 3', '1,,3', '1,5 2,5', '1 2 nan'])('refuses %j', (text) => {
    expect(refusal(Codec.vectorText('vxl').decode(text))).toMatch(/expected a (list of 3|finite number)/)
  })
})

describe("VXL's rational camera", () => {
  const term = (index: number) => Array.from({ length: 20 }, (_, i) => Number(i === index))
  const camera = some(Rpc.fromMatrix({ matrix: [term(1), term(0), term(2), term(0)], x: { scale: 5, offset: 6 } }))
  const text = Codec.vxlRationalText.encode(camera)

  test('lists the terms from x³ down to the constant', () => {
    expect(text).toContain('uoff = 6  voff = 0\nuscale = 5  vscale = 1\n\nU Numerator\n[0] 0 [1] 0 [2] 0 [3] 0\n')
    expect(text.match(/\[\d+] 1/g)).toEqual(['[9] 1', '[19] 1', '[15] 1', '[19] 1'])
  })

  const bare = Cameras.rpc().map((rpc) => ({ ...rpc, size: undefined, biasError: undefined, randomError: undefined }))
  testLaws('round trip', codecLaws(Codec.vxlRationalText, bare))

  test('refuses other text, and one that is cut short', () => {
    expect(refusal(Codec.vxlRationalText.decode('satId = 1'))).toContain('does not start with')
    expect(refusal(Codec.vxlRationalText.decode(text.split('V Den')[0]))).toBe(
      'yDenominator: found a list of 0, but expected a list of 20',
    )
  })
})

describe("libQGLViewer's elements", () => {
  const frame = Codec.qglviewerFrame('Frame')
  const read = (text: string) => frame.decode(decoded(Codec.Xml.parse(text)))

  testLaws('Frame', codecLaws(frame, Motion.rigid()))

  test('have w in q3', () => {
    expect(Codec.Xml.print(frame.encode(Rigid.fromTranslation([1, 2, 3])), { prolog: '' })).toBe(
      '<Frame>\n  <position x="1" y="2" z="3"/>\n  <orientation q0="0" q1="0" q2="0" q3="1"/>\n</Frame>\n',
    )
  })

  test('take defaults, and normalize', () => {
    expect(decoded(read('<f><other/></f>'))).toEqual(Rigid.identity)
    expectNear(decoded(read('<f><orientation q1="1"/><position y=" 2 "/></f>')), {
      rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2],
      translation: [0, 2, 0],
    })
  })

  test('refuse what is no number or no rotation', () => {
    expect(refusal(read('<f><position x="nan"/><orientation q3="0"/></f>'))).toBe(
      'position.x: found "nan", but expected a finite number\norientation: a zero quaternion is no rotation',
    )
    expect(refusal(read('<f><position z=""/></f>'))).toBe('position.z: found "", but expected a finite number')
  })
})

const samplesOf = (result) => Trajectory.toSamples(decoded(result))
const plain = Motion.trajectory().map((log) => right(Trajectory.fromSamples(Trajectory.toSamples(log))))

describe('TUM', () => {
  const tum = Codec.tumText()
  const samples = [{ time: 1.5, pose: { rotation: [0, 0, 0.6, 0.8], translation: [1, 2, 3] } }]

  testLaws('round trip', codecLaws(tum, plain))

  test('writes the translation, then the quaternion with w last', () => {
    expect(tum.encode(right(Trajectory.fromSamples(samples)))).toBe(
      '# timestamp tx ty tz qx qy qz qw\n1.5 1 2 3 0 0 0.6 0.8\n',
    )
  })

  test.each([
    '\ufeff# ground truth\r\n\r\n1.5\t1  2 3 0 0 0.6 0.8 # first\r\n',
    'Run 7\ntime,x,y,z,qx,qy,qz,qw\n1.5, 1, 2, 3, 0, 0, 0.6, 0.8,\n,,,,,,,\n',
    '1,5;1;2;3;0;0;0,6;0,8',
    'id,time,x,y,z,qx,qy,qz,qw\nfirst,1.5,1,2,3,0,0,0.6,0.8',
    '# the columns are time x y z qx qy qz qw\n1.5 1 2 3 0 0 0.6 0.8',
    '1.5, 1 2 3, 0 0 0.6 0.8',
    '1.5 , 1 2 3 ; 0 0 0.6 0.8',
    '"1.5,1,2,3,0,0,0.6,0.8"',
    'time|x|y|z|qx|qy|qz|qw\n1.5|1|2|3|0|0|0.6|0.8',
    'time,x,y,z,qx,qy,qz,qw,image\n1.5,1,2,3,0,0,0.6,0.8,"left, first.png"',
    '"1,5","1","2","3","0","0","0,6","0,8"',
    '#t qw qx qy qz tx ty tz\n1.5 0.8 0 0 0.6 1 2 3',
  ])('reads %j', (text) => expect(samplesOf(tum.decode(text))).toEqual(samples))

  test('normalizes a rotation of four decimals, and takes the options', () => {
    const log = decoded(Codec.tumText({ maxGap: 3 }).decode('0 0 0 0 0.7071 0 0 0.7071'))
    expect(log.maxGap).toBe(3)
    expectNear(Trajectory.toSamples(log)[0].pose.rotation, [Math.SQRT1_2, 0, 0, Math.SQRT1_2])
  })

  test('names every bad line', () => {
    const lines = ['nan 0 0 0 0 0 0 1', '2 0 0 0 0 0 1', '3 0 0 0 0 0 0 2', '2 0 0 0 0 0 0 1', '4,0,,0,0,0,0,1']
    expect(refusal(tum.decode(lines.join('\n'))).split('\n')).toEqual([
      'line 1: found "nan", but expected a finite number',
      'line 2: found 7 values, but expected 8 numbers (timestamp tx ty tz qx qy qz qw)',
      'line 3: found length 2, but expected a quaternion of length 1',
      'line 4: the time 2 is before 3',
      'line 5: found "", but expected a finite number',
    ])
    expect(refusal(tum.decode('#DIV/0!,0,0,0,0,0,0,1'))).toBe('line 1: found "#DIV/0!", but expected a finite number')
    for (const cell of ['#N/A', '#NAME?', '#VALUE!'])
      expect(refusal(tum.decode(`${cell},0,0,0,0,0,0,1`))).toContain(cell)
    for (const comment of ['#A?', '#N/Above']) expect(tum.decode(`${comment}\n0 0 0 0 0 0 0 1`)._tag).toBe('Right')
    for (const text of ['just words', '\n']) expect(refusal(tum.decode(text))).toMatch(/^no line holds 8 numbers/)
  })

  test('refuses a repeated time unless told to keep the last', () => {
    const text = '1 0 0 0 0 0 0 1\n1 5 0 0 0 0 0 1'
    expect(refusal(tum.decode(text))).toContain(
      "line 2: the time 1 is repeated; to allow that, set repeatedTimes to 'keepLast'",
    )
    expect(samplesOf(Codec.tumText({ repeatedTimes: 'keepLast' }).decode(text))).toEqual([
      { time: 1, pose: Rigid.fromTranslation([5, 0, 0]) },
    ])
  })
})

describe('KITTI', () => {
  const quarterTurn = '0 -1 0 1 1 0 0 2 0 0 1 3\n'

  test('has a matrix row by row, and counts the time', () => {
    const pose = { rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], translation: [1, 2, 3] }
    expectNear(
      samplesOf(Codec.kittiText().decode(quarterTurn.repeat(2))),
      [0, 1].map((time) => ({ time, pose })),
    )
  })

  test('gives poses back to the rounding of a matrix', () => {
    fc.assert(
      fc.property(plain, (log) => {
        const samples = Trajectory.toSamples(log)
        const kitti = Codec.kittiText({ times: samples.map(({ time }) => time) })
        const back = samplesOf(kitti.decode(kitti.encode(log)))
        expect(back.map(({ time }) => time)).toEqual(samples.map(({ time }) => time))
        return back.every(({ pose }, i) => Rigid.isClose({ angle: 16 * EPSILON, distance: 0 })(pose, samples[i].pose))
      }),
    )
  })

  test.each([
    [{}, '2 0 0 0 0 2 0 0 0 0 2 0', 'line 1: the left 3×3 is not a rotation; its determinant is 8'],
    [{}, '-1 0 0 0 0 1 0 0 0 0 1 0', 'line 1: the left 3×3 is not a rotation; its determinant is -1'],
    [{ times: [0] }, quarterTurn.repeat(2), 'there are 2 poses, but 1 times were given'],
    [{ times: [1, 0] }, quarterTurn.repeat(2), 'each time must be later than the one before'],
  ])('refuses: %#', (options, text, message) => expect(refusal(Codec.kittiText(options).decode(text))).toBe(message))
})
