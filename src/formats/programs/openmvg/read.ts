import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import { showPath } from '../../../text/faults.js'
import { listed, quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, skipped } from '../../io/input/notes.js'
import { fromBrownTerms, type NamedPinhole } from '../../shared/cameras.js'
import { NO_ID } from '../../shared/ids.js'
import { withLandmarks, type Landmark } from '../../shared/landmarks.js'
import { poseAtCentre, RotationRows } from '../../shared/poses.js'
import { readJson } from '../../syntax/json/read.js'
import {
  arrayOf,
  Count,
  Finite,
  FiniteOrLost,
  Index,
  listOf,
  optional,
  Positive,
  validate,
} from '../../syntax/validate.js'

/** Set in an id that is new. Without it, an id points back to an earlier item. */
export const NEW = 2 ** 31

/** The name and the length of each type's list of coefficients. */
export const TYPES = {
  pinhole: ['', 0],
  pinhole_radial_k1: ['disto_k1', 1],
  pinhole_radial_k3: ['disto_k3', 3],
  pinhole_brown_t2: ['disto_t2', 5],
  fisheye: ['fisheye', 4],
} as const

const keyed = <A, O>(value: t.Type<A, O>) => t.type({ key: Index, value })

const pointer = <A, O>(data: t.Type<A, O>) =>
  keyed(
    t.type({ polymorphic_id: optional(Index), polymorphic_name: optional(t.string), ptr_wrapper: t.type({ data }) }),
  )

const View = pointer(
  t.type({
    local_path: optional(t.string),
    filename: t.string,
    id_intrinsic: Index,
    id_pose: Index,
    center: t.unknown,
  }),
)
const Top = t.type({
  root_path: optional(t.string),
  views: arrayOf(View),
  intrinsics: arrayOf(pointer(t.UnknownRecord)),
  extrinsics: arrayOf(keyed(t.type({ rotation: RotationRows, center: listOf(3, FiniteOrLost) }))),
  structure: optional(t.UnknownArray),
  control_points: optional(t.UnknownArray),
})
type Top = t.TypeOf<typeof Top>

const Sized = t.type({ width: Count, height: Count })
const Focused = t.type({ ...Sized.props, focal_length: Positive, principal_point: listOf(2, Finite) })
const Point = keyed(
  t.type({ X: listOf(3, Finite), observations: arrayOf(keyed(t.type({ id_feat: Index, x: listOf(2, Finite) }))) }),
)

/** A type is named only the first time, and views and intrinsics share one numbering. */
const typeNamesOf = ({ views, intrinsics }: Top): ReadonlyMap<number, string | undefined> =>
  new Map(
    [...views, ...intrinsics].flatMap(({ value: { polymorphic_id: id = 0, polymorphic_name: name } }) =>
      id > NEW ? [[id - NEW, name] as const] : [],
    ),
  )

const readIntrinsics = (file: InputFile, top: Top): E.Either<FormatError, ReadonlyMap<number, Pinhole.Pinhole>> => {
  const names = typeNamesOf(top)
  const read = (index: number, { value }: Top['intrinsics'][number]): E.Either<FormatError, Pinhole.Pinhole> => {
    const place = ['intrinsics', String(index), 'value']
    const at = <A>(codec: t.Decoder<unknown, A>, found: unknown, ...keys: readonly string[]) =>
      validate(codec, file, [...place, 'ptr_wrapper', 'data', ...keys])(found)
    const {
      polymorphic_id: id = 0,
      polymorphic_name: name = names.get(id),
      ptr_wrapper: { data },
    } = value
    if (name === undefined) return refuse(file, showPath(place), `no earlier item names the polymorphic_id ${id}`)
    if (name === 'spherical')
      return E.flatMap(at(Sized, data.value0 ?? data), ({ width, height }) => {
        const focal = Math.max(width, height) / (2 * Math.PI)
        const panorama = Pinhole.equirectangular({ size: [width, height] })
        return E.right({ ...panorama, focal: [focal, focal], principalPoint: [width / 2, height / 2] })
      })
    if (!Object.hasOwn(TYPES, name))
      return refuse(
        file,
        showPath(place),
        `found ${quote(name)}, but expected ${listed([...Object.keys(TYPES), 'spherical'], { last: 'or' })}`,
      )
    const [key, length] = TYPES[name as keyof typeof TYPES]
    return E.flatMap(at(Focused, data), ({ width, height, focal_length: focal, principal_point: principalPoint }) =>
      E.flatMap(at(listOf<number, number, number>(length, Finite), length > 0 ? data[key] : [], key), (terms) =>
        E.right(Pinhole.make({ size: [width, height], focal, principalPoint, lens: fromBrownTerms(terms) })),
      ),
    )
  }
  return E.map((all: readonly Pinhole.Pinhole[]) => new Map(all.map((one, i) => [top.intrinsics[i]!.key, one])))(
    E.traverseArrayWithIndex(read)(top.intrinsics),
  )
}

const readViews = (file: InputFile, top: Top, intrinsics: ReadonlyMap<number, Pinhole.Pinhole>) => {
  const poses = new Map(top.extrinsics.map(({ key, value }) => [key, poseAtCentre(value.rotation, value.center)]))
  const [cameras, unplaced, uncalibrated]: [NamedPinhole[], string[], string[]] = [[], [], []]
  for (const { key, value } of top.views) {
    const { local_path: folder = '', filename, id_intrinsic: id, id_pose } = value.ptr_wrapper.data
    const path = folder === '' ? filename : `${folder.replace(/\/$/, '')}/${filename}`
    // Older versions start every path with a slash, and still join it to the root.
    const name = top.root_path ? path.replace(/^\/+/, '') : path
    const [cameraToWorld, intrinsic] = [poses.get(id_pose), intrinsics.get(id)]
    if (!cameraToWorld || id === NO_ID) unplaced.push(quote(name))
    else if (intrinsic) cameras.push({ name, camera: { ...intrinsic, cameraToWorld }, id: key, calibration: { id } })
    else uncalibrated.push(quote(name))
  }
  if (cameras.length === 0)
    return refuse(file, '', 'no view has a pose and an intrinsic; pass the file that the reconstruction wrote')
  const hasPriors = top.views.some(({ value }) => value.ptr_wrapper.data.center !== undefined)
  return E.right({
    cameras,
    unread: [
      ...noteIf(Boolean(top.root_path), 'the root_path of the images'),
      ...noteIf(Boolean(top.control_points?.length), 'the control points'),
      ...noteIf(hasPriors, 'the priors of the positions'),
    ],
    warnings: [
      ...skipped(unplaced, 'that OpenMVG did not place'),
      ...skipped(uncalibrated, 'whose intrinsic the file lacks'),
    ],
  })
}

const toLandmark = ({ key, value }: t.TypeOf<typeof Point>): Landmark => ({
  id: key,
  position: value.X,
  colour: undefined,
  seen: value.observations.map(({ key: view, value: { id_feat: feature, x: pixel } }) => ({ view, feature, pixel })),
})

export const read: Format['decode'] = (file, { observations }) =>
  E.flatMap(E.flatMap(readJson(file), validate(Top, file)), (top) =>
    pipe(
      readIntrinsics(file, top),
      E.flatMap((intrinsics) => readViews(file, top, intrinsics)),
      E.flatMap((views) => withLandmarks(file, views, top.structure ?? [], Point, toLandmark, observations)),
    ),
  )
