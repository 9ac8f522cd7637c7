// `alidade/formats/colmap` and its like, which exist only in the built package.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { programs, root, run, scratchFolder, tool } from './shell.js'

mkdirSync(join(root, '.cache'), { recursive: true })
const scratch = scratchFolder(join(root, '.cache'))
const require = createRequire(import.meta.url)
const { CameraFile } = require('alidade/formats')

const example = (name) => readFileSync(join(root, 'examples', name))
const model = Object.fromEntries(
  readdirSync(join(root, 'examples/colmap')).map((name) => [name, example(`colmap/${name}`)]),
)
const samples = { pinhole: CameraFile.decode(model).right, rpc: CameraFile.decode(example('satellite.RPB')).right }

const formatsOf = (program) => {
  const types = readFileSync(join(root, `dist/src/formats/entries/${program}.d.ts`), 'utf8')
  return CameraFile.formats.filter(({ id }) => types.includes(`'${id}'`))
}

test('every format is in the entry point of one program', () => {
  expect(
    programs
      .flatMap(formatsOf)
      .map(({ id }) => id)
      .sort(),
  ).toEqual([...CameraFile.formatIds].sort())
})

describe.each(programs)('alidade/formats/%s', (program) => {
  const { decode, encode } = require(`alidade/formats/${program}`)

  test.each(formatsOf(program))(
    'writes, recognises and reads $id as the whole library does',
    ({ id, kinds, isReadOnly }) => {
      const sample = samples[kinds[0]]
      const written = encode(id)(sample)
      expect(written).toEqual(CameraFile.encode(id)(sample))
      if (isReadOnly) return expect(decode('', { format: id })).toEqual(CameraFile.decode('', { format: id }))
      const options = { size: [640, 480] }
      const read = decode(written.right.files, options)
      expect(read).toEqual(CameraFile.decode(written.right.files, options))
      expect(read.right.format).toBe(id)
    },
  )
})

test.each(['ts', 'cts'])("the types take only the program's ids, from a .%s file", (ending) => {
  const program = `import { decode, encode, type FormatId } from 'alidade/formats/colmap'
    const ids: FormatId[] = ['colmap-text', 'colmap-binary']
    const read = decode('', { format: ids[0] })
    if (read._tag === 'Right') encode('colmap-binary', { cameraModel: 'PINHOLE' })(read.right)
    // @ts-expect-error
    encode('nerf')
    // @ts-expect-error
    decode('', { format: 'nerf' })`
  writeFileSync(join(scratch, `types.${ending}`), program)
  const options = '--ignoreConfig --strict --module nodenext --skipLibCheck --noEmit'.split(' ')
  expect(run(scratch, tool('tsc'), [...options, `types.${ending}`])).toBe('')
})

test.each([
  ['browser', "import { decode, encode } from 'alidade/formats/opencv'"],
  ['node', "import { decode, encode } from 'alidade/formats/opencv'"],
  ['node', "const { decode, encode } = require('alidade/formats/opencv')"],
] as const)('a bundle for %s runs: %s', (platform, load) => {
  const file = JSON.stringify({ ...samples.pinhole, points: undefined, observations: undefined })
  const contents = `${load}
    const [bytes] = Object.values(encode('opencv-json')(${file}).right.files)
    console.log(decode(new TextDecoder().decode(bytes).replace('{', '{ // a comment\\n')).right.format)`
  const outfile = join(scratch, 'bundle.cjs')
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform, outfile })
  expect(run(scratch, 'node', [outfile])).toBe('opencv-json\n')
})
