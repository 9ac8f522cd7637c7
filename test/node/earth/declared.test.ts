import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { expectNear } from '../../support.js'
import { dem, heightIn, read } from './support.js'

const gdal = JSON.parse(readFileSync(dem('gdal.json'), 'utf8'))

/** Heights are float32, and a post that is 1 mm out of place on this slope is 1 mm out in height. */
const TOLERANCE = 2e-3

const expectPosts = (terrain, posts) => {
  for (const [longitude, latitude, height] of posts) {
    const found = heightIn(terrain, [longitude, latitude])
    if (height === null) expect(found).toBeUndefined()
    else expectNear(found, height, TOLERANCE)
  }
}

describe.each([
  ['raised', {}],
  ['as they are', { geoid: 'none' }],
])('heights %s', (kind, options) =>
  test.each(Object.entries(gdal[kind]))('are those of GDAL in %s', async (name, posts) => {
    const [x, y] = posts[0]
    for (const area of [undefined, [x - 0.01, y - 0.01, x + 0.01, y + 0.01]])
      expectPosts(await read(dem(name), { ...options, area }), posts)
  }),
)
