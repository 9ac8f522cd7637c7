import type { Subcommand } from '../options.js'
import { align } from './align.js'
import { check } from './check.js'
import { compare } from './compare.js'
import { convert } from './convert.js'
import { fit } from './fit.js'
import { footprint } from './footprint.js'
import { formats } from './formats.js'
import { info } from './info.js'
import { localize } from './localize.js'
import { project } from './project.js'
import { triangulate } from './triangulate.js'
import { view } from './view.js'

/** In the order in which the help lists them. */
export const commands: readonly Subcommand[] = [
  info,
  project,
  localize,
  triangulate,
  footprint,
  convert,
  fit,
  align,
  check,
  compare,
  view,
  formats,
]
