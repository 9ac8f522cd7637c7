import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

test('the compiler accepts and refuses what fixtures/frames.ts says', () => {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
  }
  const file = resolve(import.meta.dirname, 'fixtures/frames.ts')
  const program = ts.createProgram([file], options)
  const faults = program.getSemanticDiagnostics(program.getSourceFile(file))
  const describe = (fault) =>
    `${fault.file.getLineAndCharacterOfPosition(fault.start).line + 1}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`
  expect(faults.map(describe)).toEqual([])
})
