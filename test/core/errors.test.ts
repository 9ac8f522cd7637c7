import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'

// The build makes the entry points of single programs from the functions of this file.
const sourceOf = (built) =>
  built.includes('*') ? 'src/formats/io/entryPoint.ts' : built.replace(/^\.\/dist\/(.*)\.js$/, '$1.ts')
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.values(exports).flatMap((entry) => (entry.import ? [sourceOf(entry.import)] : []))
const fixture = 'test/core/fixtures/errors.ts'
const program = ts.createProgram([...entries, fixture], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
})
const checker = program.getTypeChecker()

const membersOf = (type) => (type.isUnion() ? type.types : [type])
const isOurs = (symbol) => symbol.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'))

const fieldOf = (type, name) => {
  const field = checker.getPropertyOfType(type, name)
  return field && checker.getTypeOfSymbol(field)
}

/** The Lefts that a value can give: through results, fields, and the contents of promises, lists and the like. */
const leftsOf = (type, path, seen) => {
  if (seen.has(type)) return []
  seen.add(type)
  if (type.isUnion()) return type.types.flatMap((member) => leftsOf(member, path, seen))
  if (fieldOf(type, '_tag')?.value === 'Left') return [{ path, error: fieldOf(type, 'left') }]
  const isGeneric = type.flags & ts.TypeFlags.Object && type.objectFlags & ts.ObjectFlags.Reference
  return [
    ...type.getCallSignatures().flatMap((call) => leftsOf(call.getReturnType(), `${path}()`, seen)),
    ...(isGeneric ? checker.getTypeArguments(type) : []).flatMap((part) => leftsOf(part, path, seen)),
    ...checker
      .getPropertiesOfType(type)
      .filter(isOurs)
      .flatMap((field) => leftsOf(checker.getTypeOfSymbol(field), `${path}.${field.name}`, seen)),
  ]
}

const leftsIn = (file) =>
  checker
    .getPropertiesOfType(checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .flatMap((exported) => leftsOf(checker.getTypeOfSymbol(exported), exported.name, new Set()))

const hasCodeAndMessage = (error) => {
  const [code, message] = [fieldOf(error, 'code'), fieldOf(error, 'message')]
  const isWord = (one) => one.isStringLiteral() && /^[a-z\d]+(-[a-z\d]+)*$/.test(one.value)
  return code && membersOf(code).every(isWord) && message?.flags & ts.TypeFlags.StringLike
}

/** What a codec's `decode` gives is for io-ts to say. */
const isOfIoTs = ({ symbol }) => symbol?.name === 'Errors' && !isOurs(symbol)

const unsoundIn = (file) =>
  leftsIn(file)
    .filter(({ error }) => !isOfIoTs(error) && !membersOf(error).every(hasCodeAndMessage))
    .map(({ path }) => path)

test('every Left of every entry point has a code from a union, and a message', () =>
  expect(entries.flatMap((file) => unsoundIn(file).map((path) => `${file}: ${path}`))).toEqual([]))

test('the walk reaches curried functions, promises and namespaces', () =>
  expect(entries.flatMap(leftsIn).map(({ path }) => path)).toEqual(
    expect.arrayContaining(['pose()()', 'readCameraFile()', expect.stringMatching(/^TextureCache.*ready$/)]),
  ))

test('the walk catches each other kind of Left', () =>
  expect(unsoundIn(fixture).sort()).toEqual([
    'anyCode()',
    'buried()().ready',
    'camelCode()',
    'noCode()',
    'noMessage()',
    'optionalCode()',
    'text()',
  ]))
