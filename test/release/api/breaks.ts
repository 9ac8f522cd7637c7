// Whether a program written against one set of declarations compiles against another. The compiler is the judge, so
// that a wider parameter or a new optional field passes, as a comparison of text would not let it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { unpack } from './snapshot.js'

const OPTIONS = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: ['node'],
  noEmit: true,
}

// The libraries' declarations are parsed once for all programs.
const host = ts.createCompilerHost(OPTIONS)
const parse = host.getSourceFile
const parsed = new Map()
host.getSourceFile = (name, ...rest) => parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name)
const programOf = (file) => ts.createProgram([file], OPTIONS, host)

/** The compiler cannot relate two copies of a conditional type, so these are compared with a type argument given. */
const INSTANCES = {
  alidade$codec: {
    tuple: (codec) => `<[${codec}.Description<number>, ${codec}.Description<string>]>`,
    union: (codec) => `<[${codec}.Description<{ kind: 'a' }>, ${codec}.Description<{ kind: 'b' }>]>`,
    struct: (codec) => `<{ a: ${codec}.Description<number>; b: ${codec}.Optional<string> }>`,
  },
}

const valueOf = (module, path) => {
  const [entry, name] = path.split('.')
  return `typeof ${module}.${path}${INSTANCES[entry]?.[name]?.(`${module}.${entry}`) ?? ''}`
}

/** So is the function that `Camera.transform` returns, for a camera whose world has a name and for one whose has none. */
const usesOfTransform = (path) =>
  ["'a'", 'string'].map((world) => {
    const [now, then] = ['Now', 'Then'].map(
      (module) => `${module}.${path}<${world}, 'b'>(null!)<${module}.alidade.Pinhole.Pinhole<'c', ${world}>, ${world}>`,
    )
    return { path, code: `{ const [now, then] = [${now}, ${then}]; void (now satisfies typeof then) }` }
  })

const resolved = (checker, symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)

/** Each export under its dotted path, through namespaces. */
const exportsOf = (checker, module, prefix = '') =>
  checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = resolved(checker, exported)
    const path = prefix + exported.name
    const inner = symbol.flags & ts.SymbolFlags.Module ? exportsOf(checker, symbol, `${path}.`) : []
    return [{ path, symbol }, ...inner]
  })

/** A value may become more general. A type must stay as it is both ways, since programs both make and read it. */
const usesOf = ({ path, symbol }) => {
  if (path.endsWith('Camera.transform') && symbol.valueDeclaration.getText().includes('Moved<'))
    return usesOfTransform(path)
  const parameters = symbol.declarations.find((declaration) => declaration.typeParameters)?.typeParameters ?? []
  const lists = [parameters.filter((parameter) => !parameter.default), parameters].map((given) =>
    given.map((parameter) => (parameter.constraint?.getText() === 'string' ? `'${parameter.name.text}'` : 'never')),
  )
  const types = [...new Set(lists.map((list) => (list.length > 0 ? `${path}<${list.join(', ')}>` : path)))]
  const isValue = symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function | ts.SymbolFlags.Class)
  return [
    ...(isValue ? [[valueOf('Now', path), valueOf('Then', path)]] : []),
    ...(symbol.flags & ts.SymbolFlags.Type
      ? types.flatMap((type) => [
          [`Now.${type}`, `Then.${type}`],
          [`Then.${type}`, `Now.${type}`],
        ])
      : []),
  ].map(([from, to]) => ({ path, code: `void ((value: ${from}): ${to} => value)` }))
}

/** The fields and parameters of `then` that `now` lacks. Assignability overlooks those that are optional. */
const lostMembers = (checker, then, now, path, seen) => {
  if (then === now || seen.has(then)) return []
  seen.add(then)
  const [before, after] = [then, now].map((type) => checker.getNonNullableType(type))
  const inside = (a, b, step) => lostMembers(checker, a, b, path + step, seen)
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol)
  const isOurs = (symbol) => symbol.declarations?.some((node) => node.getSourceFile().fileName.includes('/then/'))
  const members = (names, find, spell) =>
    names.flatMap((member, i) => {
      const kept = find(member, i)
      return kept ? inside(typeOf(member), typeOf(kept), spell(member)) : [`${path}${spell(member)} is gone`]
    })
  if (before.isUnion())
    return before.types.flatMap((member) => {
      const isSame = (type) => checker.isTypeAssignableTo(member, type) && checker.isTypeAssignableTo(type, member)
      const kept = (after.isUnion() ? after.types : [after]).find(isSame)
      return kept ? inside(member, kept, '') : []
    })
  const [call, laterCall] = [before, after].map((type) => type.getCallSignatures()[0])
  const argumentsOf = (type) => (type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [])
  return [
    ...members(
      before.getProperties().filter(isOurs),
      ({ name }) => checker.getPropertyOfType(after, name),
      ({ name }) => `.${name}`,
    ),
    ...(call && laterCall
      ? [
          ...members(
            call.parameters,
            (_, i) => laterCall.parameters[i],
            ({ name }) => `(${name})`,
          ),
          ...inside(call.getReturnType(), laterCall.getReturnType(), '()'),
        ]
      : []),
    ...argumentsOf(before).flatMap((type, i) => (argumentsOf(after)[i] ? inside(type, argumentsOf(after)[i], '') : [])),
  ]
}

/** What breaks between two snapshots of declarations. `parent` is a folder from which their imports resolve. */
export const breaksBetween = (then: string, now: string, parent: string): string[] => {
  const folder = mkdtempSync(join(parent, 'api-'))
  const usesFile = join(folder, 'uses.ts')
  const exportsIn = (program, file) => {
    const checker = program.getTypeChecker()
    return exportsOf(checker, checker.getSymbolAtLocation(program.getSourceFile(file)))
  }
  try {
    const [thenFile, nowFile] = [unpack(then, join(folder, 'then')), unpack(now, join(folder, 'now'))]
    const uses = exportsIn(programOf(thenFile), thenFile).flatMap(usesOf)
    const imports = ["import * as Then from './then/index.js'", "import * as Now from './now/index.js'"]
    writeFileSync(usesFile, [...uses.map(({ code }) => code), ...imports].join('\n'))

    const program = programOf(usesFile)
    const refused = program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(folder))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, start, messageText }) => {
        const use = file.fileName === usesFile ? uses[file.getLineAndCharacterOfPosition(start).line] : undefined
        return `${use?.path ?? file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`
      })

    const checker = program.getTypeChecker()
    const current = new Map(exportsIn(program, nowFile).map(({ path, symbol }) => [path, symbol]))
    const seen = new Set()
    const lost = exportsIn(program, thenFile).flatMap(({ path, symbol }) =>
      current.has(path) && !(symbol.flags & ts.SymbolFlags.Module)
        ? [checker.getTypeOfSymbol, checker.getDeclaredTypeOfSymbol].flatMap((typeOf) =>
            lostMembers(checker, typeOf(symbol), typeOf(current.get(path)), path, seen),
          )
        : [],
    )
    return [...refused, ...lost]
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
