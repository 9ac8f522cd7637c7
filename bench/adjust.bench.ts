// The whole call, with its checks and its report, against the time that Ceres's fastest solver takes to reach the same error.
// The memory of each is what it adds to a process that holds the model.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { CameraFile } from 'alidade/formats'
import { forCeres, ladybug, survey } from './harness/bundles.js'
import { ceiling, compiled, type Contender, inProcess, race, type Row } from './harness/index.js'

const ONCE = fileURLToPath(new URL('harness/adjustOnce.ts', import.meta.url))

const once = (model: string): { seconds: number; megabytes: number | undefined; error: number } => {
  const output = execFileSync(process.execPath, [...process.execArgv, '--expose-gc', ONCE, model], { encoding: 'utf8' })
  const [seconds, megabytes, error] = output.split(' ').map(Number)
  return { seconds: seconds!, megabytes: megabytes || undefined, error: error! }
}

const firstCall = (model: string): Contender => ({ name: 'alidade', measure: () => ({ seconds: once(model).seconds }) })

/** `solvers` are those of Ceres's that may be the fastest. `warm` is a call in a process that has made others. */
function* rowsOf(
  name: string,
  model: string,
  file: CameraFile,
  solvers: readonly string[],
  warm?: Contender,
): Iterable<Row> {
  const [items, arrays, ours] = [file.observations!.points.length, forCeres(file), once(model)]
  const ceres = (solver: string, target: number): Contender =>
    compiled(`Ceres, ${solver}`, 'ceres_bundle.cpp', arrays, [solver, String(target)])
  const best = ceres(solvers[0]!, 0).measure()?.result![0]
  // Where ours is the lower error, Ceres is asked only for its own best.
  const target = Math.max(ours.error, best ?? 0) * (1 + 1e-6)
  const runs = solvers.flatMap((solver) => {
    const run = ceres(solver, target).measure()
    return run && run.result![0]! <= target ? { solver, seconds: run.seconds, megabytes: run.result![1]! } : []
  })
  const [fastest] = runs.sort((a, b) => a.seconds - b.seconds)
  const peers = [ceres(fastest?.solver ?? solvers[0]!, target)]
  if (warm) yield race({ name, items, ours: warm, peers, must: 1, aim: 3 })
  yield race({ name: `${name}, first call`, items, ours: firstCall(model), peers, must: 1, aim: warm ? undefined : 3 })
  const excess = best && Math.max(0, 100 * (ours.error / best - 1))
  yield ceiling({ name: `${name}, error over Ceres's best`, value: excess, unit: '%', must: 0.5 })
  yield ceiling({ name: `${name}, memory`, items, value: ours.megabytes, unit: 'MB', must: fastest?.megabytes })
}

export default function* (): Iterable<Row> {
  const file = ladybug()
  if (file) {
    const warm = inProcess('alidade', () => CameraFile.adjust({ loss: 'squared' })(file))
    yield* rowsOf('adjust Ladybug', 'ladybug', file, ['DENSE_SCHUR', 'SPARSE_SCHUR', 'ITERATIVE_SCHUR'], warm)
  }
  // DENSE_SCHUR has 2,400 unknowns to factor here, and takes far longer.
  yield* rowsOf('adjust a survey', '400', survey(400), ['SPARSE_SCHUR', 'ITERATIVE_SCHUR'])

  const [small, large] = [once('400'), once('4000')]
  const growth = { items: 5e6, unit: '× that of 500,000', must: 20, aim: 12 }
  yield ceiling({ name: 'adjust a large survey, time', value: large.seconds / small.seconds, ...growth })
  yield ceiling({
    name: 'adjust a large survey, memory',
    value: large.megabytes && large.megabytes / small.megabytes!,
    ...growth,
  })
}
