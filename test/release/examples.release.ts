// Every `@example` in the sources compiles, asserts something and passes, with the built package.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { manifest, root, run, scratchFolder, tool } from './shell.js'

mkdirSync(join(root, '.cache'), { recursive: true })
const scratch = scratchFolder(join(root, '.cache'))

// Those of `browser` need a page.
const examples = ['src', 'laws']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts') && !path.startsWith('src/browser'))
  .flatMap((path) =>
    [...readFileSync(join(root, path), 'utf8').matchAll(/@example\n((?: +\* (?!@).*\n)+)/g)].map(([, lines]) => ({
      path,
      code: lines.replace(/^ +\* /gm, ''),
    })),
  )

const modules = Object.keys(manifest.exports).flatMap((entry) => /^\.\/([A-Z]\w+)$/.exec(entry)?.[1] ?? [])
const IMPORTS = `import assert from 'node:assert'
import { ${modules.join(', ')} } from 'alidade'
import * as Codec from 'alidade/codec'
import * as Fast from 'alidade/fast'
import { Urdf } from 'alidade/formats'
import { Shader } from 'alidade/shader'
import { agreementLaws, asyncLaws, checkAsyncLaws } from 'alidade/laws'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
`

test('each asserts', () => {
  expect(examples.length).toBeGreaterThan(30)
  expect(examples.filter(({ code }) => !code.includes('assert.'))).toEqual([])
})

test('they compile and pass', () => {
  writeFileSync(
    join(scratch, 'all.ts'),
    IMPORTS + examples.map(({ path, code }) => `{ // ${path}\n${code}}\n`).join(''),
  )
  const options =
    '--ignoreConfig --strict --noUncheckedIndexedAccess --module nodenext --target es2023 --types node --skipLibCheck --noEmit'
  expect(run(scratch, tool('tsc'), [...options.split(' '), 'all.ts'])).toBe('')
  expect(() => run(scratch, tool('tsx'), ['all.ts'])).not.toThrow()
})
