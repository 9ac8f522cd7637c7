// Prints what the laws find in other libraries, which is the table of docs/reference/laws.md, and then in the planted faults.
import { catalogue, REPORTS, timesBroken } from '../../test/laws/catalogue/index.js'
import { findingsIn, libraries } from './libraries.js'

const [SEEDS, MUST] = [20, 19]

const printTable = (headings: readonly string[]): ((...cells: readonly (string | number)[]) => void) => {
  const print = (...cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`)
  print(...headings)
  print(...headings.map(() => '-'))
  return print
}

if (process.argv[2] !== 'faults') {
  const print = printTable(['Library', 'Right to float64', 'Right to float32', 'Wrong for some inputs'])
  for (const [name, implementation] of Object.entries(libraries)) {
    const { float64, float32, wrong } = findingsIn(implementation, 1000)
    print(name, float64.length, float32.length, wrong.map((operation) => `\`${operation}\``).join(', '))
  }
  console.log()
}

if (process.argv[2] !== 'libraries') {
  const print = printTable(['Law set', 'Subject', 'Fault', 'Kind', `Seeds of ${SEEDS} that fail`])
  const misses: string[] = []
  for (const { set, name, right, faults } of catalogue) {
    const alarms = timesBroken(right(), SEEDS)
    print(set, name, 'none', '', alarms)
    if (alarms > 0) misses.push(`${name} fails although it is right`)
    for (const { fault, kind, laws } of faults) {
      const caught = timesBroken(laws(), SEEDS)
      print(set, name, fault, kind, caught)
      if (caught < MUST) misses.push(`${name} ${fault}: caught on ${caught} seeds`)
    }
  }
  console.log(
    `\n${catalogue.flatMap(({ faults }) => faults).length} faults in ${catalogue.length} subjects. A report of each kind:`,
  )
  for (const [kind, address] of Object.entries(REPORTS)) console.log(`- ${kind}: ${address}`)
  for (const miss of misses) console.error(`MISSED ${miss}`)
  process.exitCode = misses.length > 0 ? 1 : 0
}
