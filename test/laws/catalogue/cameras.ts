import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { Arbitrary, cameraFileLaws, cameraLaws } from '../../../laws/index.js'
import { Lens, Pinhole } from '../../../src/index.js'
import { conjugate, rotate, times } from './plain.js'
import { switched, switchedOperation } from './subject.js'

const cameras = fc.record({ size: Arbitrary.imageSize(), k: fc.constantFrom(0, -0.1, 0.1) }).map(({ size, k }) => {
  const focal = Math.hypot(...size)
  return { size, k, focal: [focal, focal], centre: size.map((side) => side / 2) }
})
const modelOf = (fault) => ({
  size: ({ size }) => size,
  project: ({ k, focal, centre }, [x, y, z]) => {
    const flat = [x, y].map((part) => (fault === 'forgets the depth' ? part : part / z))
    const square = flat[0] ** 2 + flat[1] ** 2
    if ((z <= 0 && fault !== 'sees behind') || (3 * k * square < -1 && fault !== 'sees beyond its fold'))
      return undefined
    return flat.map((part, i) => centre[i] + focal[i] * part * (1 + k * square))
  },
  unproject: ({ k, focal, centre }, pixel) => {
    const seen = pixel.map((x, i) => (x - centre[i]) / focal[i])
    let flat = seen
    for (let i = 0; i < (fault === 'stops too soon' ? 3 : 40); i++)
      flat = seen.map((x) => x / (1 + k * (flat[0] ** 2 + flat[1] ** 2)))
    return fault === 'never answers' ? undefined : [...flat, 1]
  },
  crop: (camera, { origin, size }) => ({
    ...camera,
    size,
    centre: camera.centre.map((x, i) => x + (fault === 'adds the origin' ? 1 : -1) * origin[i]),
  }),
  resize: (camera, size) => {
    const [by, half] = [size.map((side, i) => side / camera.size[i]), fault === 'forgets the half pixel' ? 0 : 0.5]
    return {
      ...camera,
      size,
      focal: camera.focal.map((x, i) => x * by[i]),
      centre: camera.centre.map((x, i) => (x + half) * by[i] - half),
    }
  },
})

const projectOpenCv =
  (fault) =>
  ([X, Y, Z], terms) => {
    const [k1, k2, p1, p2, k3] =
      fault === 'reads k3 before p1' ? [terms[0], terms[1], terms[3], terms[4], terms[2]] : terms
    const [x, y] = [X / Z, Y / Z]
    const s = x * x + y * y
    const radial = 1 + s * (k1 + s * (k2 + s * k3))
    const across = fault === 'has p1 for p2 in y' ? p1 : p2
    return [x * radial + 2 * p1 * x * y + p2 * (s + 2 * x * x), y * radial + 2 * across * x * y + p1 * (s + 2 * y * y)]
  }

const projectFisheye =
  (fault) =>
  ([x, y, z], terms) => {
    const aside = Math.hypot(x, y)
    if (aside === 0 && fault !== 'divides by 0 on the axis') return [0, 0]
    const angle = Math.atan2(aside, z)
    return times(terms.reduce((sum, k, i) => sum + k * angle ** (2 * i + 3), angle) / aside, [x, y])
  }

/** Lines of text in COLMAP's terms: poses from the world, and (0.5, 0.5) for the first pixel. */
const codecOf = (fault) => ({
  encode: ({ cameras, points, observations: { starts, pixels, points: shown } }) => {
    const print = (numbers) => [...numbers].map((x) => (fault === 'prints six digits' ? x.toPrecision(6) : x)).join(' ')
    const images = cameras.flatMap(({ name, camera }, i) => {
      const { rotation, translation } = camera.cameraToWorld
      const shift =
        fault === 'writes the position for the shift'
          ? translation
          : rotate(conjugate(rotation), times(-1, translation))
      const rows = [...shown.subarray(starts[i], starts[i + 1])].flatMap((point, row) => [
        ...pixels.subarray(2 * (starts[i] + row), 2 * (starts[i] + row + 1)).map((x) => x + 0.5),
        point < points.positions.length / 3 ? point + 1 : -1,
      ])
      const numbers = [
        ...camera.size,
        ...camera.focal,
        camera.skew,
        ...camera.principalPoint.map((x) => x + 0.5),
        ...conjugate(rotation),
        ...shift,
      ]
      return [`${print(numbers)} ${name}`, print(rows)]
    })
    return [print(points.positions), ...images].join('\n')
  },
  decode: (text) => {
    const read = (line = '') => (line ? line.split(' ').map(Number) : [])
    const [cloud, ...lines] = text.split('\n').filter((line) => line || fault !== 'skips the empty line of an image')
    const images = lines.flatMap((line, i) => (i % 2 ? [] : [{ words: line.split(' '), rows: read(lines[i + 1]) }]))
    const cameras = images.map(({ words }) => {
      const [width, height, fx, fy, skew, cx, cy, ...pose] = words.slice(0, 14).map(Number)
      const rotation = conjugate(pose)
      const half = fault === 'keeps the half pixel' ? 0 : 0.5
      const cameraToWorld = { rotation, translation: rotate(rotation, times(-1, pose.slice(4))) }
      return {
        name: words.slice(14, fault === 'cuts a name at its space' ? 15 : undefined).join(' '),
        camera: Pinhole.make({
          size: [width, height],
          focal: [fx, fy],
          skew,
          principalPoint: [cx - half, cy - half],
          cameraToWorld,
        }),
      }
    })
    const rows = images.flatMap((image) => image.rows)
    const positions = Float64Array.from(read(cloud))
    const observations = {
      starts: Uint32Array.from([...images, 0], (_, i) => images.slice(0, i).flatMap((image) => image.rows).length / 3),
      pixels: Float64Array.from(
        rows.filter((_, i) => i % 3 < 2),
        (x) => x - 0.5,
      ),
      points: Uint32Array.from(
        rows.filter((_, i) => i % 3 === 2),
        (id) => (id < 0 || fault === 'takes an id for an index' ? id : id - 1),
      ),
      pointCount: positions.length / 3,
    }
    return E.right({ cameras, points: { positions }, observations })
  },
})

const files = Arbitrary.cameraFile({ cameras: Arbitrary.pinhole({ lenses: fc.constant(Lens.identity) }) })

export const lenses = [
  switched('cameraLaws', 'a radial lens', (fault) => cameraLaws(modelOf(fault), cameras), {
    'forgets the depth': 'wrong term',
    'stops too soon': 'too few digits',
    'never answers': 'missed case',
    'sees behind': 'missed case',
    'sees beyond its fold': 'missed case',
    'adds the origin': 'wrong term',
    'forgets the half pixel': 'half pixel',
  }),
  switchedOperation('projectOpenCv', projectOpenCv, {
    'reads k3 before p1': 'convention',
    'has p1 for p2 in y': 'wrong term',
  }),
  switchedOperation('projectFisheye', projectFisheye, { 'divides by 0 on the axis': 'division by zero' }),
  switched('cameraFileLaws', 'a model as text', (fault) => cameraFileLaws(codecOf(fault), files), {
    'prints six digits': 'too few digits',
    'writes the position for the shift': 'convention',
    'keeps the half pixel': 'half pixel',
    'skips the empty line of an image': 'missed case',
    'cuts a name at its space': 'missed case',
    'takes an id for an index': 'convention',
  }),
]
