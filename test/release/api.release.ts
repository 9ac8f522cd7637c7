// The public names are a promise: whatever a release in golden/ offered must still be there, and still compile.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { breaksBetween } from './api/breaks.js'
import { declarationsOf, flagsOf } from './api/snapshot.js'
import { manifest, root } from './shell.js'

const golden = join(import.meta.dirname, 'golden')
const cache = join(root, '.cache')
mkdirSync(cache, { recursive: true })

/** The list of lenses is the one union that may grow, since a format that brings a lens could not be read otherwise. */
const withLensesOf = (released: string): string =>
  declarationsOf(root).replace(
    /,\s*import\("\.\.\/model\.js"\)\.LensModel<import\("[^"]+"\)\.(\w+)>/g,
    (entry, lens) => (released.includes(`interface ${lens} {`) ? entry : ''),
  )

describe.each(readdirSync(golden))('since release %s', (version) => {
  const released = (name) => readFileSync(join(golden, version, name), 'utf8')

  test('the entry points have only gained', () =>
    expect(breaksBetween(released('declarations.txt'), withLensesOf(released('declarations.txt')), cache)).toEqual([]))

  test('the commands and their flags have only gained', () => {
    const flags = new Set(flagsOf(root))
    const lines = released('flags.txt').trimEnd().split('\n')
    expect(lines.filter((line) => !flags.has(line))).toEqual([])
  })
})

describe('the guard', () => {
  const then = `
    export interface Options { readonly seed?: number; readonly runs?: number }
    export type Kind = 'flat' | 'angular'
    export declare const run: (input: string, options?: { readonly quiet?: boolean; readonly loud?: boolean }) => Kind`
  const breaksOf = (from, to) => breaksBetween(then, then.replace(from, to), cache).join('\n')

  test.each([
    ['a lost name', 'const run', 'const go', /^run: /],
    ['a narrower parameter', 'input: string', "input: 'a'", /^run: /],
    ['a field that became required', 'seed?', 'seed', /^Options: /],
    ['a new member of a union', "'angular'", "'angular' | 'other'", /^Kind: /m],
    ['a lost optional field', 'readonly seed?: number;', '', /^Options.seed is gone/],
    ['a lost option', 'readonly quiet?: boolean;', '', /^run\(options\).quiet is gone/],
    ['a lost optional parameter', /, options.*}/, '', /^run\(options\) is gone/],
  ])('finds %s', (_, from, to, named) => expect(breaksOf(from, to)).toMatch(named))

  test('allows new names, new options and wider parameters', () =>
    expect(
      breaksOf(/export declare const run: \(input: string, options\?: {/, (head) =>
        `export type More = 1\n${head} readonly more?: More;`.replace('string', 'string | number'),
      ),
    ).toBe(''))
})

test('every export has a doc comment', () => {
  const files = Object.values(manifest.exports).flatMap((entry) =>
    entry.import ? [join(root, entry.import.replace(/js$/, 'd.ts'))] : [],
  )
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] })
  const checker = program.getTypeChecker()
  const undocumentedIn = (module, path) =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      if (symbol.flags & ts.SymbolFlags.Module) return undocumentedIn(symbol, `${path} ${exported.name}`)
      return symbol.getDocumentationComment(checker).length > 0 ? [] : [`${path} ${exported.name}`]
    })
  expect(
    files.flatMap((file) =>
      undocumentedIn(checker.getSymbolAtLocation(program.getSourceFile(file)), file.slice(root.length)),
    ),
  ).toEqual([])
})
