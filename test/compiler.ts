import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect } from 'vitest'

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
}

// Parsing the library takes longer than checking a fixture, so the programs of one test file share their sources.
const host = ts.createCompilerHost(OPTIONS)
const [sources, parse] = [new Map<string, ts.SourceFile>(), host.getSourceFile]
host.getSourceFile = (name, version) => sources.get(name) ?? sources.set(name, parse(name, version)).get(name)

const programOf = (file: string): ts.Program => ts.createProgram([file], OPTIONS, host)

/** What the compiler finds wrong in a file, each fault after its line. An unmet `@ts-expect-error` is one. */
export const faultsIn = (file: string): string[] => {
  const program = programOf(file)
  return program.getSemanticDiagnostics(program.getSourceFile(file)).map(({ file, start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start)
    return `${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
  })
}

/** The type that a hover shows for each constant at the top of a file, by its line. */
export const hoversIn = (file: string): Map<number, string> => {
  const program = programOf(file)
  const [source, checker] = [program.getSourceFile(file), program.getTypeChecker()]
  return new Map(
    source.statements.filter(ts.isVariableStatement).map(
      ({
        declarationList: {
          declarations: [{ name }],
        },
      }) => [
        source.getLineAndCharacterOfPosition(name.getStart()).line + 1,
        checker.typeToString(checker.getTypeAtLocation(name)),
      ],
    ),
  )
}

/** The comments that end lines of code, each after the number of its line. */
export const notesIn = (file) => {
  const notes = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, i) => (/^\w.* \/\/ /.test(line) ? [[i + 1, line.split(' // ')[1]]] : []))
  expect(notes.length).toBeGreaterThan(10)
  return notes
}
