// The golden files were written by the releases of versions 1 and 2, of which the second had two unified lenses.
import { readFileSync } from 'node:fs'
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import * as Codec from '../../src/codec/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { Pinhole } from '../../src/index.js'

const read = (path) => readFileSync(new URL(path, import.meta.url))
const all = [
  [0.6, 1.1],
  [1.5, 0],
  [0.7, 0.9],
].map(([alpha, beta]) => Pinhole.make({ size: [640, 480], focal: 300, lens: { kind: 'unified', alpha, beta } }))
const list = Codec.array(Codec.camera)

describe.each([
  [1, all.slice(0, 2)],
  [2, all],
])('the unified lenses of version %i', (version, cameras) => {
  test('open from each stored form of the codecs', () => {
    const stored = (ending) => read(`golden/unified-${version}.${ending}`)
    expect(Codec.jsonText(list).decode(String(stored('json')))).toEqual(E.right(cameras))
    expect(Codec.xmlText(list).decode(String(stored('xml')))).toEqual(E.right(cameras))
    expect(Codec.binary(list).decode(stored('bin'))).toEqual(E.right(cameras))
  })

  test.each(['json', 'xml', 'bin'])('open from a camera file in %s', (ending) => {
    const file = CameraFile.decode(read(`../formats/programs/alidade/golden/version-${version}-unified.${ending}`))
    expect(file.right.cameras).toEqual(cameras.map((camera, i) => ({ name: `${i}.png`, camera })))
  })
})

test('the former kind is read, but is no value and is not offered', () => {
  const [lens, former] = [Codec.json(Codec.lens), { kind: 'wideUnified', alpha: 0.7, beta: 0.9 }]
  expect(String(read('golden/unified-2.json'))).toContain(former.kind)
  expect([lens.decode(former), lens.is(former)]).toEqual([E.right(all[2].lens), false])
  expect(JSON.stringify([Codec.jsonSchema(Codec.lens), Codec.report(lens.decode({ kind: '' }).left)])).not.toContain(
    former.kind,
  )
})
