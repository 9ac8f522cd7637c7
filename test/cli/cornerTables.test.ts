import { describe, expect, test } from 'vitest'
import { type CornerOptions, parseViews } from '../../src/cli/commands/calibrate/table.js'
import { right } from '../support.js'

const parse = (text: string, options: CornerOptions = {}) => parseViews('t', Buffer.from(text), options)

/** Each image with the numbers of its corners. */
const read = (text: string, options?: CornerOptions) =>
  right(parse(text, options)).views.map(({ image, corners }) => [
    image,
    ...corners.map(({ point, pixel }) => [...point, ...pixel].join(' ')),
  ])

const faultOf = (text: string, options?: CornerOptions): string => {
  const { message, byFlags } = parse(text, options).left
  return `${message}; ${byFlags}`
}

test.each<[string, CornerOptions?]>([
  ['image,x,y,z,pixel_x,pixel_y\na,0.5,2,0,30,40'],
  ['u,v,filename,x,y\n30,40,a,0.5,2'],
  ['view,board_x,board_y,board_z,x,y\na,0.5,2,0,30,40'],
  ['file,obj_x,obj_y,img_x,img_y,score\na,0.5,2,30,40,0.9'],
  ['image,X,Y,Z,x,y\na,0.5,2,0,30,40'],
  ['image;x (mm);y (mm);u;v\na;500;2000;30,0;40,0'],
  ['image,row,col,x,y\na,4,1,30,40\na,5,1,-1,-1', { spacing: 0.5 }],
  ['image,x,y,z,col,row\na,0.5,2,0,30,40'],
  ['# image x y z u v\na 0.5 2 0 30 40'],
  ['# image,x,y\nimage,x,y,u,v\na,0.5,2,30,40'],
  ['a 0.5 2 0 30 40'],
  ['a 0.5 2 30 40'],
  ['a 30 40 0.5 2', { columns: ['4', '5', '2', '3'] }],
  ['who,what,x,y,u,v\nb,a,0.5,2,30,40', { nameColumn: 'what' }],
  ['image,x,y,u,v\na,0.5,2,30.5,40.5', { pixelOrigin: 'corner' }],
  ['image,x,y,u,v\na,0.5,2,30,40\na,0.5,2,30,40'],
  ['image,x,y,u,v\na,0.5,2,30,40\n,1,2,3,4\na,x,2,3,4', { skipBad: true }],
  ['image,corner_id,x,y\na,13,30,40\na,-,-,-', { board: [3, 5], spacing: 0.5 }],
])('%j is read', (text, options) => expect(read(text, options)).toEqual([['a', '0.5 2 0 30 40']]))

describe("mrgingham's corners", () => {
  const board: CornerOptions = { board: [3, 2] }
  const rows = ['10 10 0', '20 10 0', '30 10 1', '10 20 0', '20 20 0', '30 20 0']
  const vnlog = (own = rows, header = '# filename x y level') =>
    [
      '## generated with mrgingham *.png',
      header,
      "## Couldn't open image 'none.png'",
      'none.png - - -',
      ...own.map((row) => `a.png ${row}`),
      'old.png - -',
    ].join('\n')

  test('go across and then down, and their pixels are as they stand', () =>
    expect(read(vnlog(), board)).toEqual([
      ['none.png'],
      ['a.png', '0 0 0 10 10', '1 0 0 20 10', '2 0 0 30 10', '0 1 0 10 20', '1 1 0 20 20', '2 1 0 30 20'],
      ['old.png'],
    ]))

  test.each(['\r', '\r\n'])('may have the line end %j', (end) =>
    expect(read(vnlog().replaceAll('\n', end), board)).toEqual(read(vnlog(), board)),
  )

  test('keep their places when some are not to be used', () => {
    const gaps = ['- - -', '20 10 -', '30 10 -1', '-1 -1 0', '20 20 0', '30 20 0.5']
    expect(read(vnlog(gaps), board)[1]).toEqual(['a.png', '1 1 0 20 20', '2 1 0 30 20'])
    expect(read(vnlog(gaps, '# filename x y weight'), board)[1]).toEqual(['a.png', '2 1 0 30 20'])
  })

  test('need the shape of their board', () => {
    expect(faultOf(vnlog())).toContain('--board 10x10')
    expect(faultOf(vnlog(), { board: [4, 3] })).toMatch(
      /line 5: "a.png" has 6 corners, but a 4x3 board has 12; .* pass 3x2/,
    )
    const long = [0, 1].flatMap((y) => [0, 1, 2, 3, 4].map((x) => `${10 * x} ${10 * y} 0`))
    expect(faultOf(vnlog(long), { board: [2, 5] })).toContain('come in rows of 5; pass --board 5x2')
  })

  test('lose their whole image with a bad row, since the others would shift', () => {
    const text = vnlog(rows.with(1, 'x 10 0'))
    expect(faultOf(text, board)).toMatch(/^line 6: pixel_x is "x"/)
    const { views, skipped } = right(parse(text, { ...board, skipBad: true }))
    expect([views.map(({ image }) => image), skipped.map(({ line }) => line)]).toEqual([
      ['none.png', 'old.png'],
      [6, 5],
    ])
  })
})

test.each<[string, RegExp, CornerOptions?]>([
  ['', /line 1: the table has no rows/],
  ['image,x,y,u,v\na,1,2,3,oops', /line 2: pixel_y is "oops"/],
  ['image,x,y,u,v\na,1,2,3,oops', /line 2: pixel_y is "oops"/, { skipBad: true }],
  ['image,x,y,u,v\n,1,2,3,4', /line 2: the row names no image/],
  ['image,x,y,u,v\na,1,2,3,4\na,1,2,3,5', /line 3: "a" has another pixel .* on line 2/, { skipBad: true }],
  ['x,y,u,v\n1,2,3,4', /nothing says which column names the image in the header/],
  ['7 1 2 3 4', /nothing says which column names the image;/],
  ['image,a,b,c,u,v\na,1,2,3,4,5', /has no column for x, y, z; .*--columns/],
  ['image,x,y,u,v\na,0.5,1,3,4', /lengths already/, { spacing: 2 }],
  ['image,x,y,u,v\na,25,50,3,4', /lengths already/, { spacing: 2 }],
  ['image,x (mm),y (mm),u,v\na,1000,2000,3,4', /lengths already/, { spacing: 2 }],
  ['image,x,y,col,row\na,1,2,30.5,40', /do not count the squares/],
  ['image,id,u,v\na,6,3,4', /line 2: the corner's number is "6", .* from 0 to 5/, { board: [3, 2] }],
  ['image,u,v,id\na,3,4', /line 2: the corner's number is ""/, { board: [3, 2] }],
])('%j is refused: %s', (text, message, options) => expect(faultOf(text, options)).toMatch(message))
