import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { entryPoints, inTools, manifest, programs, root, run, scratchFolder } from './shell.js'

const scratch = scratchFolder()
const tarball = join(scratch, `alidade-${manifest.version}.tgz`)

beforeAll(() => {
  // Packing runs the build, which must not replace the dist/ that other tests are reading.
  const staging = join(scratch, 'staging')
  for (const name of [...manifest.files.filter((name) => !name.startsWith('!')), 'README.md', 'LICENSE'])
    cpSync(join(root, name), join(staging, name), { recursive: true })
  writeFileSync(join(staging, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }))
  run(staging, 'npm', ['pack', '--pack-destination', scratch])
})

test('publint finds nothing', () =>
  expect(run(root, inTools('.bin/publint'), ['run', tarball, '--strict'])).toContain('All good'))

test('the types are right for import and for require', () => {
  // It exits with an error on any problem in that profile.
  expect(
    run(root, inTools('.bin/attw'), [
      tarball,
      '--include-entrypoints',
      ...programs.map((name) => `./formats/${name}`),
      '--profile',
      'node16',
      '--format',
      'ascii',
    ]),
  ).toContain('node16 (from CJS): 🟢')
})

const mainJob = `
  const { camera } = CameraFile.decode(readFileSync('satellite.RPB')).right.cameras[0]
  const pixel = new Float64Array(2)
  Fast.project(camera, Float64Array.of(7.6586, 45.9763, 4530), pixel)
  console.log([...pixel, ...Camera.project(camera)([7.6586, 45.9763, 4530]).value].map((x) => x.toFixed(6)).join(' '))`
// What `gdaltransform -i -rpc` prints for that point, less its half pixel.
const summit = '11433.175757 11395.587418'

describe.each([
  ['npm pack', tarball],
  ['git', `git+${pathToFileURL(root).href}#${run(root, 'git', ['rev-parse', 'HEAD']).trim()}`],
])('installed from %s in an empty folder', (name, source) => {
  const folder = join(scratch, name.replace(' ', '-'))
  beforeAll(() => {
    mkdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{}')
    cpSync(join(root, 'examples/satellite.RPB'), join(folder, 'satellite.RPB'))
    run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source])
  })

  test.each([
    ['module', (what, from) => `import ${what.includes('{') ? '' : '* as '}${what} from '${from}'`],
    ['commonjs', (what, from) => `const ${what} = require('${from}')`],
  ])('it runs the main job as %s', (type, load) => {
    const loads = [
      load('{ readFileSync }', 'node:fs'),
      load('{ Camera }', 'alidade'),
      load('{ CameraFile }', 'alidade/formats'),
      load('Fast', 'alidade/fast'),
    ]
    expect(run(folder, 'node', [`--input-type=${type}`, '-e', loads.join('\n') + mainJob])).toBe(
      `${summit} ${summit}\n`,
    )
  })

  test('every entry point but the laws loads both ways without fast-check, with the same names', () => {
    const entries = entryPoints.map(({ name }) => name).filter((name) => name !== 'alidade/laws')
    const script = `(async () => {
      for (const entry of ${JSON.stringify(entries)})
        console.log(String(Object.keys(require(entry)).sort()) === String(Object.keys(await import(entry)).sort()))
    })()`
    expect(run(folder, 'node', ['-e', script])).toBe('true\n'.repeat(entries.length))
  })

  test("the README's links lead to files that came with it, without the built reference", () => {
    const installed = join(folder, 'node_modules/alidade')
    const links = [...readFileSync(join(installed, 'README.md'), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
    expect(links.length).toBeGreaterThan(10)
    expect(links.map(([, link]) => link).filter((link) => !existsSync(join(installed, link)))).toEqual([])
    expect(existsSync(join(installed, 'docs/api'))).toBe(false)
  })

  test('PROJ comes with it, and without that only the built-in systems work', () => {
    const localize = (crs) =>
      run(folder, 'sh', [
        '-c',
        `echo 12000 11000 3000 | npx --no alidade localize satellite.RPB --crs ${crs} 2>&1 || true`,
      ])
    // From gdaltransform.
    expect(localize('EPSG:2056').split(' ').map(Math.round)).toEqual([2617048, 1091660, 3000])
    renameSync(join(folder, 'node_modules/gdal3.js'), join(folder, 'put-aside'))
    expect(localize('EPSG:2056')).toContain('npm install gdal3.js')
    expect(localize('EPSG:32632')).toMatch(/^\d+\.\d+ \d+\.\d+ 3000/)
  })

  test('npx alidade projects', () => {
    expect(run(folder, 'sh', ['-c', 'echo 7.6586 45.9763 4530 | npx --no alidade project satellite.RPB'])).toBe(
      `${summit}\n`,
    )
  })
})
