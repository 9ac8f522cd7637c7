import { expect, test } from 'vitest'
import { outlineThrough } from '../../src/earth/geojson.js'

const areaOf = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0)
const ringsOf = ({ type, coordinates }) => (type === 'Polygon' ? coordinates : coordinates.flat())

test.each([
  [
    'a clockwise square',
    [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ],
    [1],
  ],
  [
    'one that touches the antimeridian',
    [
      [180, 0],
      [-179, 0],
      [-179, 1],
      [180, 1],
    ],
    [1],
  ],
  [
    'one across it',
    [
      [-179, 0],
      [178, 0],
      [178, 1],
      [-179, 1],
    ],
    [1, 2],
  ],
  [
    'a fork with two prongs across it',
    [
      [177, 0],
      [-179, 0],
      [-179, 1],
      [179, 1],
      [179, 2],
      [-178, 2],
      [-178, 3],
      [177, 3],
    ],
    [1, 2, 8],
  ],
  [
    'a cap around a pole',
    [
      [0, 89],
      [120, 89],
      [-120, 89],
    ],
    [180, 180],
  ],
])('%s becomes closed, anticlockwise rings within ±180°', (_, places, areas) => {
  const rings = ringsOf(outlineThrough(places))
  expect(rings.map(areaOf).sort((a, b) => a - b)).toEqual(areas)
  for (const ring of rings) expect([ring[0], ring.every(([x]) => Math.abs(x) <= 180)]).toEqual([ring.at(-1), true])
})
