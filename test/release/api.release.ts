// The public names are a promise. After adding to them on purpose: npm run test:release -- api.release --update
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { manifest, root, run } from './shell.js'

const declarationsIn = (folder) =>
  readdirSync(join(root, 'dist', folder), { recursive: true })
    .filter((name) => name.endsWith('.d.ts'))
    .sort()
    .map((name) => {
      const source = ts.createSourceFile(
        name,
        readFileSync(join(root, 'dist', folder, name), 'utf8'),
        ts.ScriptTarget.Latest,
      )
      const statements = source.statements.filter((statement) => !ts.isImportDeclaration(statement))
      return `// ${name}\n${ts.createPrinter({ removeComments: true }).printFile(ts.factory.updateSourceFile(source, statements))}`
    })
    .join('\n')

const folders = [
  ...new Set(
    Object.values(manifest.exports).flatMap((entry) => /dist\/(src\/\w+|laws)\//.exec(entry.import)?.[1] ?? []),
  ),
]

test.each(folders)('the types of %s are as released', (folder) =>
  expect(declarationsIn(folder)).toMatchFileSnapshot(`golden/${folder.replace('src/', '')}.api.txt`),
)

test('the entry points are as released', () =>
  expect(`${Object.keys(manifest.exports).join('\n')}\n`).toMatchFileSnapshot('golden/entries.txt'))

test('the commands and their flags are as released', () => {
  const help = (...args) => run(root, 'node', [manifest.bin.alidade, ...args, '--help'])
  const commands = [
    ...help()
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ].map(([, name]) => [name])
  const flagsOf = (args) =>
    help(...args)
      .match(/^Usage: .*|^ {2}-\S*( \S+)*/gm)
      .join('\n')
  return expect(`${[[], ...commands].map(flagsOf).join('\n\n')}\n`).toMatchFileSnapshot('golden/flags.txt')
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
