// The manual's page on errors lists the codes that the source declares, and no others.
import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, test } from 'vitest'

const nodesOf = (node) => {
  const nodes = [node]
  for (const parent of nodes) parent.forEachChild((child) => void nodes.push(child))
  return nodes
}

const nodes = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => [name, readFileSync(`src/${name}`, 'utf8')])
  .filter(([, text]) => /code/i.test(text))
  .flatMap(([name, text]) => nodesOf(ts.createSourceFile(name, text, ts.ScriptTarget.Latest)))

const aliases = nodes.filter(ts.isTypeAliasDeclaration)

const wordsOf = (type) => {
  if (ts.isUnionTypeNode(type)) return type.types.flatMap(wordsOf)
  if (ts.isLiteralTypeNode(type)) return ts.isStringLiteral(type.literal) ? [type.literal.text] : []
  const named = aliases.filter(({ name }) => ts.isTypeReferenceNode(type) && name.text === type.typeName.text)
  return named.flatMap((alias) => wordsOf(alias.type))
}

// An error always has its code. An optional one belongs to something else, such as a loss.
const unions = nodes
  .filter((node) => ts.isPropertySignature(node) && node.name.text === 'code' && !node.questionToken)
  .map(({ type }) => wordsOf(type))

const tables = readFileSync('docs/reference/errors.md', 'utf8')
  .split(/^\| Code /m)
  .slice(1)
  .map((table) => [...table.matchAll(/^\| `([^`]+)`/gm)].map(([, code]) => code))

const holds = (table, union) => union.every((code) => table.includes(code))

test('each union of codes is in one table', () => {
  expect(unions.filter((union) => !tables.some((table) => holds(table, union)))).toEqual([])
})

test('each table has only the codes of its unions', () => {
  const declared = (table) => unions.filter((union) => holds(table, union)).flat()
  expect(tables.flatMap((table) => table.filter((code) => !declared(table).includes(code)))).toEqual([])
})

test('every code is a kebab-case word', () => {
  expect(unions.flat()).toContain('unknown-frame')
  expect(unions.flat().filter((code) => !/^[a-z]+(-[a-z\d]+)*$/.test(code))).toEqual([])
})
