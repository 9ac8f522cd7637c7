// The stages of a lens. The first takes X, Y and Z to a plane in X and Y, and each other distorts that plane.
// formulas.ts is not a file: build/lens/kernel.js prints it from the formulas of camera/lens.
import { EASY, FORWARD, INVERSE, LINEARIZE, NONE } from './layout'
import { ROUTINES } from './formulas'
import { advance, endSearch, MOST_TRIALS, startSearch } from './newton'
import { U } from './routine'

@inline function routineOf(stage: usize, role: usize): i32 { return <i32>load<f64>(stage + 8 * role) }

@inline function run(stage: usize, role: usize, scratch: usize): bool {
  return unchecked(ROUTINES[routineOf(stage, role)])(stage, scratch)
}

/** Returns the address of the two columns that hold the result, which can serve as the next stage's `scratch`. */
export function applyStage(stage: usize, scratch: usize): usize {
  if (routineOf(stage, INVERSE) != NONE) {
    run(stage, FORWARD, scratch)
    return scratch
  }
  // Only the slopes show a fold, but they are not needed if all the points are within the easy radius.
  if (!(load<f64>(stage, 8 * EASY) > 0 && run(stage, FORWARD, scratch))) run(stage, LINEARIZE, scratch)
  return scratch + U
}

export function undoStage(stage: usize, scratch: usize): void {
  if (routineOf(stage, INVERSE) != NONE) {
    run(stage, INVERSE, scratch)
    return
  }
  startSearch(stage, scratch)
  let trials = 0
  do run(stage, LINEARIZE, scratch)
  while (advance(scratch) && ++trials < MOST_TRIALS)
  endSearch(scratch)
}
