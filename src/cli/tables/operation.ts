import type { Camera } from '../../camera/types.js'
import type { Solver } from '../../table/solve/solver.js'
import { localizeSolver } from '../commands/localize/solver.js'
import { projectSolver } from '../commands/project/solver.js'
import { triangulateSolver } from '../commands/triangulate/solver.js'
import type { OneCamera } from './oneCamera.js'
import type { Setting } from './setting.js'

/** What to do with each row. Apart from its setting, it is plain data for worker threads. */
export type Operation =
  | (OneCamera & { readonly verb: 'project' | 'localize' })
  | { readonly verb: 'triangulate'; readonly cameras: readonly Camera[]; readonly setting?: Setting }

/** The solver that carries out an operation. */
export const solverOf = (operation: Operation): Solver => {
  if (operation.verb === 'triangulate') return triangulateSolver(operation.cameras, operation.setting)
  return (operation.verb === 'project' ? projectSolver : localizeSolver)(operation)
}
