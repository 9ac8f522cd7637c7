// What a build offers to programs, in a form that does not depend on where its files lie.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { execFileSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import ts from 'typescript'

const manifestOf = (root: string) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

const FILE_MARK = '// file: '

/**
 * The declarations as one text: a module in which `alidade/Vec3` is the namespace `alidade$Vec3`, and then each of the
 * built files, under a line with its path.
 */
export const declarationsOf = (root: string): string => {
  const entries = Object.entries<{ import?: string }>(manifestOf(root).exports).flatMap(([entry, { import: built }]) =>
    built ? [`export * as ${entry.replace('.', 'alidade').replace('/', '$')} from '${built}'`] : [],
  )
  const printer = ts.createPrinter({ removeComments: true })
  const files = readdirSync(join(root, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) =>
      ts.createSourceFile(`dist/${name}`, readFileSync(join(root, 'dist', name), 'utf8'), ts.ScriptTarget.Latest),
    )
  return [...entries, ...files.map((file) => `${FILE_MARK}${file.fileName}\n${printer.printFile(file)}`)].join('\n')
}

/** Writes such a text as the files that it holds, and gives the path of its first module. */
export const unpack = (declarations: string, folder: string): string => {
  for (const part of `index.d.ts\n${declarations}`.split(`\n${FILE_MARK}`)) {
    const [name, ...lines] = part.split('\n')
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), lines.join('\n'))
  }
  return join(folder, 'index.d.ts')
}

/** One line for the arguments of each command, and one for each of its flags. */
export const flagsOf = (root: string): string[] => {
  const help = (command: string[]) =>
    execFileSync('node', [manifestOf(root).bin.alidade, ...command, '--help'], { cwd: root, encoding: 'utf8' })
  const listing = help([]).split('Commands:')[1].split('\n\n')[0]
  const commands = [...listing.matchAll(/^ {2}(?!help)([\w-]+)/gm)].map(([, name]) => [name])
  return [[], ...commands].flatMap((command) =>
    [...help(command).matchAll(/^Usage: (.*)|^ {2}(-\S*(?: \S+)*)/gm)].map(
      ([, usage, flag]) => usage ?? ['alidade', ...command, flag].join(' '),
    ),
  )
}
