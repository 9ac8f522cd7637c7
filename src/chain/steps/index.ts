// The list of the kinds of step. The type `Step`, its codec and its equality are derived from it.
import type { Kind } from '../kind.js'
import { along } from './along.js'
import { custom } from './custom.js'
import { drape } from './drape.js'
import { ecef } from './ecef.js'
import { enu } from './enu.js'
import { localize } from './localize.js'
import { localizeOnTerrain } from './localizeOnTerrain.js'
import { matrix } from './matrix.js'
import { pose } from './pose.js'
import { project } from './project.js'
import { seaLevel } from './seaLevel.js'
import { similarity } from './similarity.js'
import { utm } from './utm.js'
import { webMercator } from './webMercator.js'

/** Each under the `kind` of its steps. The binary form numbers them, so a new one goes last. */
export const kinds = {
  custom,
  pose,
  similarity,
  matrix,
  along,
  project,
  localize,
  localizeOnTerrain,
  ecef,
  enu,
  utm,
  webMercator,
  seaLevel,
  drape,
}

/** One step of a chain, as plain data. Tell them apart by `kind`. */
export type Step = Parameters<(typeof kinds)[keyof typeof kinds]['describe']>[0]

export type StepOf<Name extends Step['kind']> = Extract<Step, { readonly kind: Name }>

export const kindOf = (step: Step): Kind<Step> => kinds[step.kind]
