// What a build offers to programs, in a form that does not depend on where its files lie.
import { readFileSync } from 'node:fs'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import ts from 'typescript'

const manifestOf = (root: string) => JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** The declarations of every entry point as one module, in which `alidade/Vec3` is the namespace `alidade$Vec3`. */
export const declarationsOf = async (root: string): Promise<string> => {
  const entries = Object.entries<{ import?: string }>(manifestOf(root).exports).flatMap(([entry, { import: built }]) =>
    built ? [`export * as ${entry.replace('.', 'alidade').replace('/', '$')} from '${built}'`] : [],
  )
  const input = join(root, 'entries.d.ts')
  const virtual = {
    name: 'entries',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? entries.join('\n') : null),
  }
  const build = await rollup({ input, external: /^[^./]/, plugins: [virtual, dts()], onwarn: () => undefined })
  const { output } = await build.generate({})
  return ts
    .createPrinter({ removeComments: true })
    .printFile(ts.createSourceFile('api.d.ts', output[0].code, ts.ScriptTarget.Latest))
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
