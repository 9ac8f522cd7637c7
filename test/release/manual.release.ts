// Every example in the README, docs/ and examples/ compiles, and prints what it says, with the built package.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { manifest, root, run, scratchFolder, tool } from './shell.js'
import { withChecks } from './stated.js'

// Inside the project, so that `alidade` and its dependencies resolve by name.
mkdirSync(join(root, '.cache'), { recursive: true })
const scratch = scratchFolder(join(root, '.cache'))

const workingFolder = (name) => {
  const folder = join(scratch, name.replace(/\W/g, '-'))
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true })
  return folder
}

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((name) => {
  const text = readFileSync(join(root, name), 'utf8')
  const blocksOf = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code)
  const folder = workingFolder(name)
  const programs = blocksOf('ts').map((code, i) => {
    writeFileSync(join(folder, `${i + 1}.ts`), code)
    return { path: join(folder, `${i + 1}.ts`), isForNode: !/^\/\/ In a (browser|test)/.test(code) }
  })
  return { name, text, folder, programs, scripts: blocksOf('sh') }
})

test('all of them compile', () => {
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  }
  const files = pages.flatMap(({ programs }) => programs.map(({ path }) => path))
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files, include: [join(root, 'examples')] }),
  )
  expect(run(scratch, tool('tsc'), [])).toBe('')
})

const runChecked = (folder, code) => {
  writeFileSync(join(folder, 'checked.ts'), withChecks(code))
  return run(folder, 'node', ['--import', 'tsx', 'checked.ts'])
}

test.each([
  ['console.log([1, 2], 3) // [1, 2], 4', 'but it prints'],
  ['console.log(1 / 3) // about 0.34', 'but it prints'],
  ['if (false) console.log(1) // 1', 'never printed'],
  ['Math.max(1, 2) // 2', 'Nothing prints'],
])('a wrong example fails: %s', (code, cause) => expect(() => runChecked(scratch, code)).toThrow(cause))

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (text) =>
  [...text.replace(/^```[^]*?^```/gm, '').matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

const brokenLinks = (page, text) =>
  [...text.matchAll(/\]\((?!https?:)([^)]+)/g)]
    .map(([, link]) => link)
    .filter((link) => {
      const [file, anchor] = link.split('#')
      const path = file === '' ? join(root, page) : join(root, dirname(page), file)
      return !existsSync(path) || (anchor !== undefined && !anchorsOf(readFileSync(path, 'utf8')).includes(anchor))
    })

test('links to a missing page or heading are found', () =>
  expect(brokenLinks('README.md', '[a](#install) [b](#nowhere) [c](nowhere.md) [d](CHANGELOG.md#nowhere)')).toEqual([
    '#nowhere',
    'nowhere.md',
    'CHANGELOG.md#nowhere',
  ]))

describe.each(pages)('$name', ({ name, text, folder, programs, scripts }) => {
  programs.forEach(({ path, isForNode }, i) => {
    if (isForNode)
      test(`program ${i + 1} prints what it says`, () =>
        expect(() => runChecked(folder, readFileSync(path, 'utf8'))).not.toThrow())
  })

  // The npm scripts that a page names are CI's own steps, so here they only have to exist.
  const prelude = `set -o pipefail
    alidade() { node '${join(root, manifest.bin.alidade)}' "$@"; }
    npx() { if [ "$1" = alidade ]; then "$@"; else '${tool('')}'/"$@"; fi; }
    npm() { [ "$1" != run ] || grep -q "\\"$2\\":" '${join(root, 'package.json')}'; }\n`
  if (scripts.length > 0)
    test('its commands run', () =>
      expect(() => run(folder, 'bash', ['-ec', prelude + scripts.join('\n')])).not.toThrow())

  test('its links lead somewhere', () => expect(brokenLinks(name, text)).toEqual([]))
})

const printed = {
  'check-your-quaternions.ts': /keep every law[^]*Broken law: a product acts/,
  'colmap-to-nerf.ts': /6 cameras came back/,
  'control-points.ts': /is at 4.0\d ± [^]*Point 5 is \d+ pixels off[^]*Wrote facade/,
  'kitti-lidar.ts': /^503.1 207.6\n801.2 117.1\nbehind the camera\n$/,
  'laws-on-other-libraries.ts': /three.js breaks [1-9][^]*gl-matrix breaks [^]*the parts of a matrix compose/,
  'lidar-to-pixels.ts': /^(.+)\n(.+)\nstep 3 .*behind the camera.*\n\1 \2 NaN NaN\non the road at .* -1.80\n$/,
  'three-faults.ts': /ray on a box[^]*row 0, column 0[^]*project undoes unproject/,
  'triangulate-rpcs.ts': /lon 7.65860, lat 45.97630, 45(29|30)/,
}

test.each(readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.ts')))('examples/%s runs', (name) => {
  expect(run(workingFolder(name), tool('tsx'), [`examples/${name}`])).toMatch(printed[name] ?? /./)
})
