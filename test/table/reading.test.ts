import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { alidade, linearRpc, scratch, sink } from '../cli/harness.js'

const camera = scratch().saveCameras('rpc.json', [linearRpc()])
const project = (stdin: string | Uint8Array | Readable, ...options: string[]) =>
  alidade(['project', camera, ...options], { stdin })

const bare = '10.05 50.025 12.5\n9.95 50 -3\n'
const pixels = '1412.500000 800.000000\n597.000000 1000.000000\n'
const csv = 'name,lon,lat,h\nCafé,10.05,50.025,12.5\n"b, c",9.95,50,-3\n'
const csvPixels =
  'name,lon,lat,h,pixel_x,pixel_y\nCafé,10.05,50.025,12.5,1412.500000,800.000000\n"b, c",9.95,50,-3,597.000000,1000.000000\n'

const savings: Record<string, (text: string) => string | Uint8Array> = {
  plain: (text) => text,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'a DOS end mark': (text) => `${text}\x1a`,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'empty rows': (text) => `\n${text.replaceAll('\n', '\n \t\n')}`,
  comments: (text) => `# it's "quoted\n${text.replaceAll('\n', '\n  # 1 2 3\n// 4,5,6\n')}`,
  'a code fence': (text) => `\`\`\`csv\n${text}\`\`\`\n`,
  padding: (text) => text.replace(/^(?=.)/gm, '  ').replaceAll('\n', ' \n'),
}

describe.each(Object.entries(savings))('with %s', (_, save) => {
  test('a table reads the same, whole or a byte at a time', async () => {
    for (const [input, stdout] of [
      [bare, pixels],
      [csv, csvPixels],
    ] as const) {
      const bytes = Buffer.from(save(input))
      expect(await project(bytes)).toEqual({ code: 0, stdout, stderr: '' })
      expect(await project(Readable.from([...bytes].map((byte) => Buffer.of(byte))))).toEqual({
        code: 0,
        stdout,
        stderr: '',
      })
    }
  })
})

test.each([
  ['commas', '10.05, 50.025 , 12.5', '1412.500000,800.000000'],
  ['tabs', '10.05\t50.025\t12.5', '1412.500000\t800.000000'],
  [
    'tabs and spaces in one table',
    '10.05\t\t50.025\t12.5\n10 50 0',
    '1412.500000\t800.000000\n1000.000000\t1000.000000',
  ],
  ['bars', '10.05|50.025|12.5', '1412.500000|800.000000'],
  ['semicolons and decimal commas', '10,05;50,025;12,5', '1412,500000;800,000000'],
  ['semicolons and decimal points', 'sep=;\n10.05;50.025;12.5', '1412.500000;800.000000'],
  ['semicolons and three decimals', '10.050;50.025;12', '1412.000000;800.000000'],
  ['spaces and decimal commas', '10,05 50,025 12,5', '1412,500000 800,000000'],
  ['commas and quoted decimal commas', '"10,05","50,025","12,5"', '"1412,500000","800,000000"'],
  ['quotes between spaces', '"10.05" "50.025" "12.5"', '1412.500000 800.000000'],
  ['thousands', '10,05;50;1.012,5', '2412,500000;1000,000000'],
  ['a separator at the end', '10.05,50.025,12.5,\n,,,', '1412.500000,800.000000'],
  ['a name first', 'a 10.05 50.025 12.5', '1412.500000 800.000000 a'],
  ['a note last', '10.05 50.025 12.5 old mill\n10 50 0', '1412.500000 800.000000 old mill\n1000.000000 1000.000000'],
  ['a remark after the numbers', '10.05,50.025,12.5 # 3 m up', '1412.500000,800.000000'],
  ['a header in a comment', '# lat lon h\n50.025 10.05 12.5', '1412.500000 800.000000'],
  [
    'a header in any case and order',
    'ALT;Latitude;LONGITUDE\n0;50;10',
    'ALT;Latitude;LONGITUDE;pixel_x;pixel_y\n0;50;10;1000.000000;1000.000000',
  ],
  ['x, y and z', 'z,height,y,x\n1,7,50,10', 'z,height,y,x,pixel_x,pixel_y\n1,7,50,10,1001.000000,1000.000000'],
  [
    'lon and lat beside x and y',
    'x,y,lon,lat,z\n5,5,10,50,1',
    'x,y,lon,lat,z,pixel_x,pixel_y\n5,5,10,50,1,1001.000000,1000.000000',
  ],
  [
    'a title, and units in the header',
    '12 points on 3 May 2024\n\nlon (°) lat_deg h [m]\n10 50 0',
    '"lon (°)" lat_deg "h [m]" pixel_x pixel_y\n10 50 0 1000.000000 1000.000000',
  ],
  ['a row of units', 'x,y,z\n(deg),-,m\n10,50,0', 'x,y,z,pixel_x,pixel_y\n10,50,0,1000.000000,1000.000000'],
  [
    'a column named #, and a short row',
    '#,x,y,z,note\n1,10,50,0',
    '"#",x,y,z,note,pixel_x,pixel_y\n1,10,50,0,,1000.000000,1000.000000',
  ],
  [
    'results already there',
    'x,y,z,Pixel_X\n10,50,0,7',
    'x,y,z,Pixel_X,pixel_x_2,pixel_y\n10,50,0,7,1000.000000,1000.000000',
  ],
])('it reads %s', async (_, input, output) =>
  expect(await project(input)).toEqual({ code: 0, stdout: `${output}\n`, stderr: '' }),
)

test.each([
  ['7 10 50 1 9', '--columns 2,3,4', '1001.000000 1000.000000 7 9'],
  ['E,N,Up\n10,50,1', '--columns e,N,3', 'E,N,Up,pixel_x,pixel_y\n10,50,1,1001.000000,1000.000000'],
  ['E,N,Up\n10,50,1', '--columns 1,2,3', 'E,N,Up,pixel_x,pixel_y\n10,50,1,1001.000000,1000.000000'],
  ['10 50', '--height -5', '995.000000 1000.000000'],
  ['10,05 50,025', '--height 0', '1400,000000 800,000000'],
  ['10;50;1.234', '--decimal comma', '2234,000000;1000,000000'],
  ['10;50;1.234', '--decimal point', '1001.234000;1000.000000'],
  ['10;50;1,234', '-', '1001,234000;1000,000000'],
])('%j with %s', async (input, options, output) =>
  expect(await project(input, ...options.split(' '))).toEqual({ code: 0, stdout: `${output}\n`, stderr: '' }),
)

test.each([
  ['10 50 0\r\n\r\n10 abc 0', 'line 3: lat is "abc", which is not a number'],
  ['abc 50 0\n10 50 0', 'line 1: lon is "abc"'],
  ['7,abc,50,0\n8,10,50,0\n9,10,50,0', 'line 2: there are 4 numbers'],
  ['#N/A,50,0\n10,50,0', 'line 1: lon is "#N/A"'],
  ['n,x,y,z\n"a\nb\r\nc",10,50,0\nd,10,,0', 'line 5: lat is empty'],
  ['10 50 0\n10 50 0 4', 'line 2: the row has 4 values, but the table has 3'],
  ['x,y,z\n10,50,1,234.5', 'line 2: the row has 4 values, but the header has 3'],
  ['x y z q\n10 50 0', 'line 2: the row has 3 values, but the header has 4'],
  ['10 50', 'pass --height'],
  ['10\u00a050.5\u00a00', '"10<no-break space>50.5<no-break space>0"'],
  ['lon,lat\n10,50', 'height; pass --height'],
  ['a,b,c\n10,50,0', 'with --columns'],
  ['lon,lat,h,alt\n10,50,0,1', 'any of "h", "alt" could be height'],
  ['1 10 50 0', '--columns 1,2,3'],
  ['10,05,50,025,12', 'there are 5 numbers'],
  ['lon,lat,height_px\n10,50,0', 'line 1: height is in "px"'],
  ['x,y,z\nm,m,m\n10,50,0', 'line 2: lon is in "m"'],
  ['10;50;1.234', 'line 1: height "1.234" could be 1.234 or 1234; pass --decimal'],
  ['10,5;50;1.234', 'line 1: height "1.234" could be 1.234 or 1234'],
  ['10\t50\t1,234', 'height "1,234" could be 1234 or 1.234'],
  ['10,05;50;0\n10.05;50;0', 'line 2: lon "10.05" has a decimal point'],
  ['10.05;50.01;0,5', 'height "0,5" has a decimal comma'],
  ['10 50 \x1b[2J', 'height is "\\u001b[2J"'],
  ['PK\x03\x04', 'this is a workbook or an archive'],
])('it stops at %j', async (input, message) => {
  const { code, stderr } = await project(input)
  expect(stderr).toMatch(/^error: standard input, line \d+: .*\n$/)
  expect(stderr).toContain(message)
  expect(code).toBe(1)
})

test('--columns must fit the table and the command', async () => {
  expect((await project('a,b,c\n1,2,3', '--columns', 'a,b,d')).stderr).toContain('"a", "b", "d"')
  expect((await project('', '--columns', 'a,b,d')).code).toBe(1)
  expect(await project(bare, '--columns', '1,2')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('must give 3 columns'),
  })
})

test('a bad row stops the output there, and --skip-bad reports each and goes on', async () => {
  const input = `10 50\n${bare}x y\n${bare}`
  expect((await project(input.slice(6))).stdout).toBe(pixels)
  const { code, stdout, stderr } = await project(input, '--skip-bad')
  expect([code, stdout]).toEqual([0, pixels + pixels])
  expect(stderr.match(/line \d: skipped|skipped 2 bad rows of 6/g)).toEqual([
    'line 1: skipped',
    'line 4: skipped',
    'skipped 2 bad rows of 6',
  ])
  expect((await project('1 2\n', '--skip-bad')).code).toBe(1)
})

test.each([
  ['10 50 0\n50 10 0\n50 10 0\n370 50 0', 'from line 2: NaN for 2 points far outside'],
  ['My points\n10 50 0', 'line 1: passed over as a title: "My points"'],
  ['Survey\nof\nMay\n10 50 0', 'lines 1 to 3: passed over as a title'],
  ['n,x,y,z\nTower,10,50,0\nTotal,10,50,0', 'line 3: 1 row labelled as a total'],
  ['n,x,y,z\n#12,10,50,0\n#a,b,c,d\nb,10,50,0', 'line 2: 1 row passed over as a comment'],
  ['', 'there are no points'],
  ['x,y,z\n', 'there are no points'],
])('it warns once about %j', async (input, message) => {
  const { code, stderr } = await project(input)
  expect(stderr).toMatch(/^warning: .*\n$/)
  expect(stderr).toContain(message)
  expect(code).toBe(0)
})

test('the warning of points outside an RPC gives its range', async () =>
  expect((await project('50 10 0')).stderr).toMatch(/9.875 to 10.125.*49.875 to 50.125/))

describe('other columns', () => {
  test.each([
    ['=1+1', "'=1+1"],
    ['" =cmd|x"', "' =cmd|x"],
    ['+49 30 1234', "'+49 30 1234"],
    ['-2+3', "'-2+3"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['＝1+1', "'＝1+1"],
    ['a;=1+1', "a;'=1+1"],
    ['"a\r=1"', `"a\n'=1"`],
    ['-12.5', '-12.5'],
    ['-1e-7', '-1e-7'],
    ['"-12,5"', '"-12,5"'],
    ['007', '007'],
    ['a=b', 'a=b'],
    ['"say ""hi"""', '"say ""hi"""'],
    ['"Big" Rock', '"""Big"" Rock"'],
    ['"open', '"""open"'],
    ['\x1b[31m\0\u009b', '\\u001b[31m\\u0000\\u009b'],
  ])('%j is written as %j', async (cell, written) =>
    expect((await project(`=n,x,y,z\n${cell},10,50,0\n`)).stdout).toBe(
      `'=n,x,y,z,pixel_x,pixel_y\n${written},10,50,0,1000.000000,1000.000000\n`,
    ),
  )

  test('keep their bytes in an older encoding', async () => {
    const stdout = sink()
    await alidade(['project', camera], {
      stdin: Buffer.from('Straße;x;y;z\nCafé;10;50;1000,5', 'latin1'),
      stdout,
    })
    expect(stdout.bytes().toString('latin1')).toBe(
      'Straße;x;y;z;pixel_x;pixel_y\nCafé;10;50;1000,5;2000,500000;1000,000000\n',
    )
  })

  test.each([
    [1, 'Stra\xdfe,x,y,z\na,1000,1000,0'],
    [2, 'name,x,y,z\nCaf\xe9,1000,1000,0'],
  ])('are refused in it where they must become text, as in line %i', async (line, table) =>
    expect(await alidade(['localize', camera, '--geojson'], { stdin: Buffer.from(table, 'latin1') })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(`line ${line}: .*UTF-8`),
    }),
  )

  test('keep their place between spaces when they are empty', async () =>
    expect((await project('n x y z\n"" 10 50 0')).stdout).toContain('\n"" 10 50 0 1000'))
})
