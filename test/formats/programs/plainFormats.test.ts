import { describe, expect, test } from 'vitest'
import { pinhole, points } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, read, refusal, write } from './support.js'

describe('Bundler', () => {
  const CAMERA = '500 0 0\n1 0 0\n0 1 0\n0 0 1\n1 2 3\n'
  const bundle = (counts: string, ...records: string[]) => `# Bundle file v0.3\n${counts}\n${records.join('')}`

  test('a camera that was not placed is skipped, and the points are kept', () => {
    const file = read(
      bundle('2 2', '0 0 0\n'.repeat(5), CAMERA, '0.1 0.2 0.3\n255 0 7\n1 1 27 -3.5 4\n', '-4 5 6 1 2 3 0\n'),
      { observations: false },
    )
    expect(file).toMatchObject({
      cameras: [{ name: '' }],
      points,
      unread: ['the views of the points', '1 camera that Bundler did not place (f = 0)'],
    })
    expect(file.warnings).toEqual(['skipped 1 camera that Bundler did not place (f = 0): 0'])
  })

  test.each([
    [bundle('1 0', CAMERA).replace('v0.3', 'v0.4'), 'other versions differ'],
    [bundle('1'), 'line 2: the file ends early'],
    [bundle('1 4000000000', CAMERA), 'the count of points is 4000000000'],
    [bundle('4000000000 0', CAMERA), 'camera 1: the file ends early'],
    [bundle('1 0', CAMERA.replace('500', '-500')), 'line 3, camera 0: the focal length is -500'],
    [bundle('1 0', CAMERA.replace('0 1 0', '0 2 0')), 'not a rotation'],
    [bundle('1 0', CAMERA, CAMERA), 'line 8: the file goes on'],
    [bundle('1 1', CAMERA, '1 2 x 0 0 0 0'), 'point 0: found "x"'],
    [bundle('1 1', CAMERA, '1 2 3 0 0 0 -1'), 'the count of views'],
    [bundle('1 1', CAMERA, '1 2 3 0 0 0 4000000000'), 'point 0: the file ends early'],
  ])('refusal %#', (text, message) => expect(refusal(text)).toContain(message))

  test('it is written with five lines a camera, three a point, and the mean focal length', () => {
    const { text, losses } = write('bundler', fileOf([pinhole({ focal: [90, 110] })], { points }))
    const lines = text.replaceAll('-0', '0').split('\n')
    expect(lines.slice(1, 10)).toEqual([
      '1 2',
      '100 0 0',
      '1 0 0',
      '0 -1 0',
      '0 0 -1',
      '0 0 0',
      '0.1 0.2 0.3',
      '255 0 7',
      '0',
    ])
    expect(losses).toContain('Bundler itself drops')
  })
})

describe('VXL', () => {
  const POSE = '1 0 0\n0 1 0\n0 0 1\n\n1 2 3\n'

  test('K is divided by its last entry, and t is not the centre', () =>
    expect(cameraIn(`10 1 6\n0 12 4\n0 0 2\n\n${POSE}`)).toMatchObject({
      focal: [5, 6],
      skew: 0.5,
      principalPoint: [3, 2],
      cameraToWorld: { translation: [-1, -2, -3] },
    }))

  test.each([
    [`5 0 3 0 5 2 0 0 0 ${POSE}`, 'K: the last entry of the camera matrix is 0'],
    [`5 0 3 0 5 2 0 0 1 9${POSE}`, 'R: the axes are not of length 1'],
    [`5 0 3 1 5 2 0 0 1 ${POSE}`, 'not a known camera file'],
    [`5 0 3 0 5 2 0 0 1 ${POSE} 4`, 'not a known camera file'],
  ])('refusal %#', (text, message) => expect(refusal(text)).toContain(message))

  test('it is written in three blocks', () =>
    expect(write('vxl-perspective', fileOf([pinhole()])).text.replaceAll('-0', '0')).toBe(
      '500 0 319.5\n0 500 239.5\n0 0 1\n\n1 0 0\n0 1 0\n0 0 1\n\n0 0 0\n',
    ))
})

describe('Gaussian splatting', () => {
  const ENTRY = {
    width: 8,
    height: 6,
    position: [1, 2, 3],
    rotation: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    fx: 5,
    fy: 5,
  }

  test('cameras keep the order of the file, and other keys are named', () => {
    const { cameras, unread } = read(
      JSON.stringify([
        { ...ENTRY, id: 1, near: 2 },
        { ...ENTRY, id: 0, img_name: 'b' },
      ]),
    )
    expect([cameras.map(({ name }) => name), unread]).toEqual([['', 'b'], ['the key "near"']])
  })

  test('one bad camera refuses the file', () =>
    expect(refusal(JSON.stringify([ENTRY, { ...ENTRY, fy: null }]))).toContain('[1].fy: found null'))

  test('all eight keys are written, with ids from 0', () => {
    const entries = JSON.parse(write('gaussian-splat', fileOf([pinhole(), pinhole()])).text)
    expect(Object.keys(entries[1]).join()).toBe('id,img_name,width,height,position,rotation,fx,fy')
    expect(entries.map(({ id }) => id)).toEqual([0, 1])
  })
})
