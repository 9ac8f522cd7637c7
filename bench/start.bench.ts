// How long the command takes to do next to nothing, as a multiple of Node's own start.
import { ceiling, median, program, type Row, takeTurns } from './harness/index.js'
import { alidade, inProject } from './harness/project.js'

const camera = inProject('examples/satellite.RPB')

const CALLS = [
  { name: '--version', args: ['--version'], must: 1.6 },
  { name: '--help', args: ['--help'], must: 1.6 },
  { name: 'info of an RPC', args: ['info', camera], must: 1.6 },
  { name: 'info of a COLMAP model', args: ['info', inProject('examples/colmap')] },
  { name: 'project, a few lines', args: ['project', camera, inProject('examples/summits.csv')] },
]

export default (): Row[] => {
  const commands = [[process.execPath, '-e', '0'], ...CALLS.map(({ args }) => [...alidade, ...args])]
  const [bare, ...calls] = takeTurns(commands.map((command) => program(command.join(' '), command, { runs: 5 })))
  return CALLS.map(({ name, must }, i) => {
    const value = median(calls[i]!.rounds.map((seconds, round) => seconds / bare!.rounds[round]!))
    return ceiling({ name: `alidade ${name}, whole process`, value, unit: 'starts of Node', must, aim: 1.6 })
  })
}
