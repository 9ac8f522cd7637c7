// A lens as the stages that the kernels run.
import forms from 'lens:kernels'
import { equalRecords } from '../../algebra/record.js'
import type { Lens } from '../../camera/Lens.js'
import { flat } from '../../camera/lens/formulas/projections.js'
import { terms } from '../../camera/lens/formulas/terms.js'
import { type Stage, stagesOf, takenFrom } from '../../camera/lens/stages.js'
import { easySquared } from './easyRadius.js'
import { type Field, laidOut } from './fields.js'
import * as Layout from './kernels/layout.js'

const stageParameters = (lens: Lens, { step, code: { reachAt }, numbers }: Stage): readonly number[] => {
  const form = forms[step.name]!.find(({ zeros }) => zeros.every((at) => numbers[at] === 0))!
  return laidOut([
    [Layout.FORWARD, [form.forward ?? Layout.NONE]],
    [Layout.INVERSE, [form.inverse ?? Layout.NONE]],
    [Layout.LINEARIZE, [form.linearize ?? Layout.NONE]],
    [Layout.EASY, [step.name === terms.name ? easySquared(takenFrom(lens, step) as typeof terms.parameters) : 0]],
    [Layout.REACH, [reachAt === undefined ? Infinity : numbers[reachAt]! ** 2]],
    [Layout.NUMBERS, numbers],
  ])
}

const fieldsOf = (lens: Lens): readonly Field[] => {
  const stages = stagesOf(lens)
  const length = Layout.NUMBERS + Math.max(...stages.map(({ numbers }) => numbers.length))
  return [
    [Layout.IS_FLAT, [Number(stages[0]!.step.name === flat.name)]],
    [Layout.STAGE_COUNT, [stages.length]],
    [Layout.STAGE_LENGTH, [length]],
    ...stages.map((stage, i): Field => [Layout.STAGES + i * length, stageParameters(lens, stage)]),
  ]
}

/** What an orthographic camera has. */
export const NO_LENS: readonly Field[] = [[Layout.STAGE_COUNT, [0]]]

/**
 * Finding a lens's field takes as long as projecting thousands of points. The cameras of a model share their lenses, and
 * a map goes back and forth between two, so the last two are kept.
 */
let recent: readonly { readonly lens: Lens; readonly fields: readonly Field[] }[] = []

export const lensFields = (lens: Lens): readonly Field[] => {
  const known = recent.find((entry) => equalRecords(entry.lens, lens))
  if (known) return known.fields
  // A copy is kept, since plain JavaScript could change a lens in place.
  recent = [{ lens: JSON.parse(JSON.stringify(lens)) as Lens, fields: fieldsOf(lens) }, ...recent.slice(0, 1)]
  return recent[0]!.fields
}
