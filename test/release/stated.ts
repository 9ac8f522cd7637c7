// In the manual, a comment after `console.log(…)` is what that prints: `// [1, 0, 8]`, or `// about 0.707` for a
// figure that is rounded to three digits or more.
import assert from 'node:assert/strict'
import ts from 'typescript'

const LOOKS_LIKE_A_RESULT = /^(about )?([-\d[{']|some\(|none$|right\(|left\(|undefined$)/

const statementsOf = (node) => [
  ...(ts.isExpressionStatement(node) || ts.isVariableStatement(node) ? [node] : []),
  ...node.getChildren().flatMap(statementsOf),
]

/** The program with a check in place of each `console.log` whose result is stated. */
export const withChecks = (code: string): string => {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true)
  const checks = statementsOf(source).flatMap((statement) => {
    const comment = /^ *\/\/ (.*)/.exec(code.slice(statement.end))?.[1]
    const call = statement.expression
    const isLog = call?.expression?.getText() === 'console.log'
    assert(isLog || !LOOKS_LIKE_A_RESULT.test(comment ?? ''), `Nothing prints the result "${comment}"`)
    return isLog && comment ? [{ call, comment }] : []
  })
  const checked = checks.reduceRight((text, { call, comment }, i) => {
    const printed = call.arguments.map((argument) => argument.getText())
    const stated = `({ some, none, right, left }) => [${comment.replace(/^about /, '')}]`
    const check = `$check(${i}, [${printed}], ${stated}, ${comment.startsWith('about ') ? 5e-3 : 1e-9})`
    return text.slice(0, call.getStart()) + check + text.slice(call.end)
  }, code)
  const setUp = `import { checker } from '${import.meta.dirname}/printed.ts'; const $check = checker(${checks.length});`
  return setUp + checked
}
