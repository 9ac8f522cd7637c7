import { Command } from 'commander'
import { lazily, type Subcommand } from '../../arguments/options.js'

export const formats: Subcommand = (streams) =>
  new Command('formats')
    .summary('list the formats')
    .description('List the formats. Each can be read, and all but those that devices record can be written.')
    .option('--json', 'print the list for programs')
    .action(lazily(streams, () => import('./formats.js')))
