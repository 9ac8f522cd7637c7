// Rewrites a chunk so that it loads another only on first using it. That is safe because no module has side effects.
import { parseAst } from 'rollup/parseAst'

const IMPORT = /^var (\S+) = require\(('.+')\);$/
const EXPORT = /^exports\.\S+ = ([\w$]+);$/

const namesIn = (statement) => (statement.declarations ?? [statement]).map(({ id }) => id?.name)

/** Each export moves up to its declaration, since a chunk that is still running may be called back by one that it called. */
export const withLazyImports = (code) => {
  const statements = parseAst(code).body.map((node) => ({
    text: code.slice(node.start, node.end),
    names: namesIn(node),
  }))
  const declarations = new Map(statements.flatMap((statement) => statement.names.map((name) => [name, statement])))
  for (const statement of statements) {
    statement.text = statement.text.replace(IMPORT, 'var $1 = requireLazily($2, (loaded) => ($1 = loaded));')
    const declaration = declarations.get(EXPORT.exec(statement.text)?.[1] ?? '')
    if (declaration) [declaration.text, statement.text] = [`${declaration.text}\n${statement.text}`, '']
  }
  return statements.map(({ text }) => text).join('\n')
}
