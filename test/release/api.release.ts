import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { entryPoints, manifest, root } from './shell.js'

/** One line for the arguments of each command, and one for each of its flags. */
const flagsOf = (): string[] => {
  const help = (command: string[]) =>
    execFileSync('node', [manifest.bin.alidade, ...command, '--help'], { cwd: root, encoding: 'utf8' })
  const listing = help([]).split('Commands:')[1].split('\n\n')[0]
  const commands = [...listing.matchAll(/^ {2}(?!help)([\w-]+)/gm)].map(([, name]) => [name])
  return [[], ...commands].flatMap((command) =>
    [...help(command).matchAll(/^Usage: (.*)|^ {2}(-\S*(?: \S+)*)/gm)].map(
      ([, usage, flag]) => usage ?? ['alidade', ...command, flag].join(' '),
    ),
  )
}

/** The help may reword what a flag takes. */
const withoutValue = (line) => line.replace(/(--\S+) <.*>$/, '$1 <>')

test('every released command and flag is still there', () => {
  const flags = new Set(flagsOf().map(withoutValue))
  const released = readFileSync(join(import.meta.dirname, 'golden/flags.txt'), 'utf8')
    .trimEnd()
    .split('\n')
  expect(released.filter((line) => !flags.has(withoutValue(line)))).toEqual([])
})

test('every export has a doc comment', () => {
  const files = entryPoints.map(({ file }) => file.replace(/js$/, 'd.ts'))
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
