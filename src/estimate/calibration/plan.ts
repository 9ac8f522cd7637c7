// From what the user says of a camera to the numbers that are fitted, and the values of those that are not.
import * as E from 'fp-ts/lib/Either.js'
import { modelOf } from '../../camera/lens/lookup.js'
import type { Parameter, Scalar } from '../../camera/lens/model.js'
import type { Lens } from '../../camera/lens/models/index.js'
import { toParameters, withParameters } from '../../camera/lens/parameters.js'
import { type Check, type EstimateError, passed, refuse } from '../../solve/errors.js'
import { type Calibration, numbersOf } from '../nearestLens.js'
import { isSound, LENS, type Term } from '../reprojection/terms.js'
import { type CalibrationModel, calibrationModels, type ModelRecord, MODELS } from './models.js'
import type { CalibrationCamera } from './types.js'

/** One number of a model. */
export interface Named {
  readonly name: string
  /** In `numbersOf`. */
  readonly place: number
  /** For a single number of the lens. A coefficient has none. */
  readonly scalar?: Scalar
}

export interface Plan {
  readonly model: CalibrationModel
  readonly parameters: readonly Named[]
  /** What is fitted. Focal lengths that share a term keep their ratio. */
  readonly terms: readonly Term[]
  /** It has the values that are held, and ordinary ones for the rest. */
  readonly base: Calibration
  /** Whether the user holds anything. */
  readonly holds: boolean
  /** The user's earlier calibration. */
  readonly initial?: Calibration
}

const LINEAR: readonly Named[] = /* @__PURE__ */ ['fx', 'fy', 'cx', 'cy'].map((name, place) => ({ name, place }))

const recordOf = (model: CalibrationModel): ModelRecord => MODELS[model]

const fieldsOf = (kind: Lens['kind']): [string, Parameter][] => Object.entries(modelOf({ kind } as Lens).parameters)

/** No distortion, and the middle of the ordinary range for each single number. */
const ordinaryLens = ({ kind, start }: ModelRecord): Lens => {
  const valueOf = (field: Parameter): unknown => {
    if ('choices' in field) return start ?? 'flat'
    if ('spreads' in field) return field.spreads.map(() => 0)
    return field.ordinary === 'fraction' ? 0.5 : field.ordinary[0]
  }
  return Object.fromEntries([['kind', kind], ...fieldsOf(kind).map(([name, field]) => [name, valueOf(field)])]) as Lens
}

const parametersOf = ({ kind, terms, fixed }: ModelRecord): Named[] => {
  const slots = fieldsOf(kind).flatMap(([name, field]): Omit<Named, 'place'>[] => {
    if ('choices' in field) return []
    if ('spreads' in field) return field.spreads.map((_, i) => ({ name: terms?.[name]?.split(' ')[i] ?? '-' }))
    return [{ name: name === fixed ? '-' : name, scalar: field }]
  })
  return [...LINEAR, ...slots.map((slot, i) => ({ place: LENS + i, ...slot })).filter(({ name }) => name !== '-')]
}

const isOfKind = ({ kind, start }: ModelRecord, lens: Lens): boolean =>
  lens.kind === kind && (!('start' in lens) || lens.start === (start ?? 'flat'))

/** A lens of the model's kind, without the terms that the model lacks. */
const restricted = (record: ModelRecord, lens: Lens): Lens => {
  const [own, numbers] = [toParameters(lens), [...toParameters(ordinaryLens(record))]]
  for (const { place } of parametersOf(record).slice(LENS)) numbers[place - LENS] = own[place - LENS]!
  return withParameters(numbers)(lens)
}

const holdsLens = (record: ModelRecord, lens: Lens): boolean =>
  isOfKind(record, lens) && toParameters(restricted(record, lens)).every((x, i) => x === toParameters(lens)[i])

/** The least model that holds a lens, or else the greatest of its kind. */
const modelFor = (lens: Lens): CalibrationModel | undefined => {
  const ofKind = calibrationModels.filter((model) => isOfKind(recordOf(model), lens))
  return ofKind.find((model) => holdsLens(recordOf(model), lens)) ?? ofKind.at(-1)
}

const checkCamera = ({ size, model, initial }: CalibrationCamera): Check => {
  if (![size[0], size[1]].every((side) => Number.isInteger(side) && side > 0))
    return refuse('invalid', 'the size must be a width and a height in whole pixels')
  if (model !== undefined && !calibrationModels.includes(model))
    return refuse('invalid', `there is no model '${model}'; the models are ${calibrationModels.join(', ')}`)
  if (!initial) return passed
  if (!(isSound(initial) && Number.isFinite(initial.skew)))
    return refuse('invalid', 'the initial camera has a number that is not finite, or is out of its range')
  return initial.size[0] === size[0] && initial.size[1] === size[1]
    ? passed
    : refuse(
        'invalid',
        `the initial camera's size is ${initial.size.join('×')}, not ${size.join('×')}; resize it first`,
      )
}

/** What each word of `hold` stands for. */
const groupsOf = (parameters: readonly Named[]): ReadonlyMap<string, readonly Named[]> =>
  new Map([
    ...parameters.map((named): [string, Named[]] => [named.name, [named]]),
    ['focal', parameters.slice(0, 2)],
    ['aspect', []],
    ['principalPoint', parameters.slice(2, LENS)],
    ['lens', parameters.slice(LENS)],
  ])

const checkHeld = (camera: CalibrationCamera, model: CalibrationModel, held: readonly Named[]): Check => {
  const { initial, hold = [] } = camera
  const unknown = held.find(({ place, scalar }) => place < 2 || scalar)
  if (!initial)
    return unknown ? refuse('invalid', `to hold ${unknown.name}, give an initial camera that has its value`) : passed
  const fits = camera.model && hold.includes('lens') ? holdsLens : isOfKind
  return (hold.includes('lens') || held.some(({ place }) => place >= LENS)) && !fits(recordOf(model), initial.lens)
    ? refuse(
        'invalid',
        `the initial camera's lens is not of the model '${model}', so it cannot be held; leave out the model`,
      )
    : passed
}

const baseOf = ({ size, model, initial }: CalibrationCamera, record: ModelRecord): Calibration => {
  const lens = ordinaryLens(record)
  if (!initial)
    return {
      kind: 'pinhole',
      size,
      focal: [1, 1],
      skew: 0,
      principalPoint: [(size[0] - 1) / 2, (size[1] - 1) / 2],
      lens,
    }
  const { focal, skew, principalPoint } = initial
  const own = model ? restricted(record, initial.lens) : initial.lens
  return { kind: 'pinhole', size, focal, skew, principalPoint, lens: isOfKind(record, initial.lens) ? own : lens }
}

const termsFor = (parameters: readonly Named[], held: readonly Named[], holdsAspect: boolean): Term[] => {
  const free = parameters.filter((named) => !held.includes(named)).map(({ place }) => [place])
  if (!holdsAspect) return free
  const rest = free.filter(([place]) => place! >= 2)
  return free.length - rest.length === 2 ? [[0, 1], ...rest] : rest
}

export const planOf = (camera: CalibrationCamera): E.Either<EstimateError, Plan> =>
  E.flatMap(checkCamera(camera), () => {
    const { initial, hold = [] } = camera
    const model = camera.model ?? (initial && modelFor(initial.lens)) ?? 'opencv'
    const record = recordOf(model)
    const parameters = parametersOf(record)
    const groups = groupsOf(parameters)
    const strange = hold.findIndex((word) => !groups.has(word))
    if (strange !== -1)
      return refuse(
        'invalid',
        `'${hold[strange]}' cannot be held; the model '${model}' has ${[...groups.keys()].join(', ')}`,
      )
    const held = hold.flatMap((word) => groups.get(word)!)
    // A panorama that is shifted sideways is the same one turned.
    const still = record.kind === 'equirectangular' ? [...held, parameters[2]!] : held
    const terms = termsFor(parameters, still, hold.includes('aspect'))
    return E.as(checkHeld(camera, model, held), {
      model,
      parameters,
      terms,
      base: baseOf(camera, record),
      holds: hold.length > 0,
      initial,
    })
  })

/** The same calibration with other numbers, in the order of `numbersOf`. */
export const withNumbers = (calibration: Calibration, numbers: readonly number[]): Calibration => ({
  ...calibration,
  focal: [numbers[0]!, numbers[1]!],
  principalPoint: [numbers[2]!, numbers[3]!],
  lens: withParameters(numbers.slice(LENS))(calibration.lens),
})

/** For each of `numbersOf`, how much it changes with each term. */
export const sharesOf = (calibration: Calibration, terms: readonly Term[]): number[][] =>
  numbersOf(calibration).map((x, place, all) =>
    terms.map((term) => (term[0] === place ? 1 : term.includes(place) ? x / all[term[0]!]! : 0)),
  )
