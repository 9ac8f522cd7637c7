// In a flight's card: whether its footprints are shown, and the height that they need if no point tells it.
import type { UnitVec3 } from '../../algebra/Vec3.js'
import { flightOf } from '../flight.js'
import type { Layer } from '../layer.js'
import type { Footprints } from '../layout.js'
import { element } from './dom.js'

export interface GroundChoice {
  readonly root: HTMLElement
  /** The footprints to show. Whether a file is a flight at all depends on which way is up. */
  readonly footprintsFor: (up: UnitVec3) => Footprints | undefined
}

export const makeGroundChoice = (layer: Layer, onChange: () => void): GroundChoice => {
  let isWanted: boolean | undefined
  const toggle = element('input', { type: 'checkbox' })
  toggle.addEventListener('change', () => {
    isWanted = toggle.checked
    onChange()
  })
  const height = element('input', {
    type: 'number',
    min: '0',
    max: '1e6',
    step: 'any',
    placeholder: 'height',
    onchange: onChange,
  })
  const question = element('label', {}, 'Flown at', height, 'm above ground')
  const root = element('div.ground', { hidden: true }, element('label', {}, toggle, 'Footprints'), question)
  const footprintsFor: GroundChoice['footprintsFor'] = (up) => {
    const flight = flightOf(layer, up)
    root.hidden = !flight
    if (!flight) return undefined
    toggle.checked = isWanted ?? flight.isSteep
    question.hidden = !(toggle.checked && flight.needsHeight)
    const given = height.validity.valid && height.valueAsNumber > 0 ? height.valueAsNumber : undefined
    return toggle.checked ? flight.footprints(given) : undefined
  }
  return { root, footprintsFor }
}
