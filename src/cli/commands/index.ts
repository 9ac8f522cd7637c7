import type { Subcommand } from '../arguments/options.js'
import { adjust } from './adjust/flags.js'
import { align } from './align/flags.js'
import { calibrate } from './calibrate/flags.js'
import { check } from './check/flags.js'
import { compare } from './compare/flags.js'
import { convert } from './convert/flags.js'
import { fit } from './fit/flags.js'
import { footprint } from './footprint/flags.js'
import { formats } from './formats/flags.js'
import { info } from './info/flags.js'
import { localize } from './localize/flags.js'
import { project } from './project/flags.js'
import { triangulate } from './triangulate/flags.js'
import { view } from './view/flags.js'

/** By name, in the order in which the help lists them. */
export const commands: Readonly<Record<string, Subcommand>> = {
  info,
  project,
  localize,
  triangulate,
  footprint,
  convert,
  calibrate,
  fit,
  align,
  adjust,
  check,
  compare,
  view,
  formats,
}
