import { expect, test } from 'vitest'
import { byNames } from '../../src/table/head/columns.js'
import { cartesianNames, metric } from '../../src/table/head/quantities.js'
import { readTable } from '../../src/table/read.js'
import { right } from '../support.js'

const wanted = { inputs: metric, match: byNames(cartesianNames) }
const read = (text, hints = {}, encoding = 'utf8') =>
  readTable(new Uint8Array(Buffer.from(text, encoding)), wanted, hints)

test.each(['utf8', 'utf16le'])(
  'rows come with their lines and cells, in the wanted order and unit, from %s',
  (encoding) =>
    expect(right(read('\ufeffSurvey\nz (mm);name;x (m);y (m)\n\n3000;Café;1,5;2\n', {}, encoding)).rows).toEqual([
      { line: 4, numbers: [1.5, 2, 3], cells: ['3000', 'Café', '1,5', '2'] },
    ]),
)

test.each([
  ['not-text', 1, 'PK\x03\x04'],
  ['not-utf-8', 1, '1\x00 \x002\x00 \x003\x00'],
  ['not-utf-8', 1, '\xff\xfe\x00\x001\x00\x00\x00'],
  ['not-utf-8', 1, 'x,y,Höhe\n1,2,3'],
  ['not-utf-8', 1, 'x,y,z (µm)\n1,2,3'],
  ['not-utf-8', 1, 'x,y,Höhe\n1,2,3', { columns: ['x', 'y', 'Höhe'] }],
  ['not-utf-8', 2, 'x;y;z\n1;2;1\xa0000,5'],
  ['unknown-columns', 2, '\nx,y,w\n1,2,3'],
  ['unknown-columns', 1, '1 2 3 4'],
  ['unknown-unit', 1, 'x,y,z (deg)\n1,2,3'],
  ['unknown-decimal-mark', 1, '1;2;1.234'],
  ['bad-row', 3, 'x,y,z\n1,2,3\n1,,3'],
])('%s at line %i, with no word of flags: %j', (code, line, text, hints = {}) => {
  const { left } = read(text, hints, 'latin1')
  expect(left).toMatchObject({ code, line })
  expect(left.message).toMatch(new RegExp(`^line ${line}: (?!.*--)`))
})

test('a long cell is read whole', () => {
  const name = 'é'.repeat(100_000)
  expect(right(read(`n,x,y,z\n${name},1,2,3`)).rows[0].cells[0]).toBe(name)
})

test('bad rows may be skipped, and are listed', () =>
  expect(right(read('1 2 3\n4 five 6\n7 8 9', { skipBad: true }))).toMatchObject({
    rows: [{ line: 1 }, { line: 3 }],
    skipped: [{ code: 'bad-row', line: 2 }],
  }))
