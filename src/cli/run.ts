import { Command, CommanderError } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { recordingInputs } from '../node/files/inputs.js'
import { printable } from '../text/wording.js'
import { conventions, examples } from './arguments/help.js'
import type { Subcommand } from './arguments/options.js'
import { commands } from './commands/index.js'
import { BadCall, explainFailure } from './failure.js'
import { isClosed, type Output, type Streams, tell } from './output/terminal.js'

const exitCodes = { success: 0, badData: 1, badCall: 2 } as const

const widthOf = ({ columns }: Output): number => columns ?? 80

/** A call need not wait for subcommands to be made that its first argument rules out. */
const subcommandsFor = (first: string): readonly Subcommand[] => {
  if (first === '--version' || first === '-V') return []
  return Object.hasOwn(commands, first) ? [commands[first]!] : Object.values(commands)
}

/** The `alidade` command, for these arguments. */
const makeProgram = (streams: Streams, [first = '']: readonly string[]): Command => {
  const program = new Command('alidade')
    .description('Read, use, convert and compare camera files: satellite RPCs, COLMAP, NeRF, OpenCV and more.')
    .version(manifest.version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .exitOverride()
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`,
    })
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text.split('\n').map(printable).join('\n')),
      // Left to itself, commander would ask Node's own streams, and wait for them to load.
      getOutHelpWidth: () => widthOf(streams.stdout),
      getErrHelpWidth: () => widthOf(streams.stderr),
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    })
    .addHelpText(
      'after',
      examples(
        'alidade info image.tif',
        'alidade project image.RPB points.csv > pixels.csv',
        'alidade convert sparse/0 scene --to nerf',
        'alidade compare sparse/0 scene',
      ) + `\n${conventions}\n\nExit code: 0 on success, 1 for bad data, 2 for a bad call.`,
    )
  for (const makeCommand of subcommandsFor(first)) {
    const command = makeCommand(streams).copyInheritedSettings(program)
    program.addCommand(command.showHelpAfterError(`(alidade ${command.name()} --help shows how to call it)`))
  }
  return program
}

const savesFiles = ({ options }: Command): boolean => options.some(({ long }) => long === '--force')

/** To record what is read slows every promise, so only a command that could replace it does so. */
const execute = async (args: readonly string[], streams: Streams): Promise<void> => {
  const program = makeProgram(streams, args)
  const parse = (): Promise<Command> => program.parseAsync(args, { from: 'user' })
  await (program.commands.some(savesFiles) ? recordingInputs(parse) : parse())
}

const exitCodeOf = (error: unknown): number => {
  if (error instanceof CommanderError) return error.exitCode === 0 ? exitCodes.success : exitCodes.badCall
  return error instanceof BadCall ? exitCodes.badCall : exitCodes.badData
}

/** Runs the command on these arguments and gives its exit code. It never throws. */
export const run = async (args: readonly string[], streams: Streams): Promise<number> => {
  let unprinted: unknown
  streams.stdout.on('error', (error) => (unprinted ??= error))
  streams.stderr.on('error', () => undefined)
  const thrown = await execute(args, streams).catch((error: unknown) => error)
  // A stream reports a failed write only after this turn.
  await new Promise(setImmediate)
  // A reader that has gone has all it wants. Only the stream of a table is stopped by that.
  const failures = [...new Set([thrown, unprinted])].filter((error) => error !== undefined && !isClosed(error))
  for (const error of failures.filter((error) => !(error instanceof CommanderError)))
    await tell(streams, `error: ${explainFailure(error)}`.split('\n'))
  return Math.max(exitCodes.success, ...failures.map(exitCodeOf))
}
