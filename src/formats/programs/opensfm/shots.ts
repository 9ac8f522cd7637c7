// OpenDroneMap's report of its cameras. A translation is the centre, in UTM, and a rotation is from the world.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Utm from '../../../earth/Utm.js'
import { showPath } from '../../../text/faults.js'
import { quote } from '../../../text/wording.js'
import type { Contents, Reader } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { poseAtCentre } from '../../shared/poses.js'
import { readJson } from '../../syntax/json/read.js'
import { isList } from '../../syntax/opening.js'
import { arrayOf, Count, Finite, FiniteOrLost, listOf, optional, validate } from '../../syntax/validate.js'
import { Calibration } from './camera.js'
import { fromUtm, zonesAround } from './odm.js'
import { read } from './read.js'

const Shot = t.type({
  properties: t.type({
    filename: t.string,
    camera: optional(t.string),
    width: optional(Count),
    height: optional(Count),
    capture_time: optional(Finite),
    translation: listOf(3, Finite),
    rotation: listOf(3, FiniteOrLost),
  }),
  geometry: optional(t.type({ coordinates: arrayOf(Finite) })),
})
type Shot = t.TypeOf<typeof Shot>

type Lenses = readonly (readonly [key: string, camera: Pinhole])[]

/** In the project's root, or beside the shots where both were downloaded. */
const readLenses = (shots: InputFile): E.Either<FormatError, Lenses> => {
  const file = shots.sibling('cameras.json') ?? shots.inParent('cameras.json')
  return file
    ? pipe(readJson(file), E.flatMap(validate(t.record(t.string, Calibration), file)), E.map(Object.entries<Pinhole>))
    : refuse(shots, '', 'the lenses are in cameras.json, which is neither in this folder nor in the one above')
}

const bare = (key: string): string => key.replace(/^v2 /, '')

const toCamera =
  (file: InputFile, lenses: Lenses) =>
  (index: number, { properties }: Shot): E.Either<FormatError, NamedPinhole> => {
    const { filename: name, camera: key, width, height, capture_time: time, rotation, translation } = properties
    const fitting = lenses.filter(([other, { size }]) =>
      key === undefined ? size[0] === width && size[1] === height : bare(other) === bare(key),
    )
    const [lens] = fitting
    if (!lens || fitting.length > 1) {
      const wanted = key === undefined ? 'of its width and height' : `named ${quote(bare(key))}`
      return refuse(
        file,
        showPath(['features', String(index)]),
        `cameras.json has ${lens ? 'several lenses' : 'no lens'} ${wanted}`,
      )
    }
    return E.right({
      name,
      camera: { ...lens[1], cameraToWorld: poseAtCentre(Quat.fromRotationVector(rotation), translation) },
      calibration: { id: lenses.indexOf(lens) + 1, name: lens[0] },
      ...(time && { time }),
    })
  }

/** In metres. A GIS may have rounded the degrees, and another zone is out by hundreds of kilometres. */
const SAME_PLACE = 20

const zoneOf = ({ properties: { translation }, geometry }: Shot): Utm.Zone | undefined => {
  const [longitude = NaN, latitude = NaN] = geometry?.coordinates ?? []
  const place = [longitude, latitude, translation[2]] as const
  return zonesAround(place).find((zone) =>
    O.exists((point: Vec3.Vec3) => Vec3.distance(point, translation) < SAME_PLACE)(Utm.fromGeodetic(zone)(place)),
  )
}

const readShots = (file: InputFile): E.Either<FormatError, Contents> =>
  pipe(
    E.flatMap(readJson(file), validate(t.type({ features: arrayOf(Shot) }), file)),
    E.bind('lenses', () => readLenses(file)),
    E.flatMap(({ features, lenses }) =>
      E.flatMap(E.traverseReadonlyArrayWithIndex(toCamera(file, lenses))(features), (cameras) => {
        const zone = features[0] && zoneOf(features[0])
        return zone
          ? fromUtm(file, zone, { cameras })
          : E.right({ cameras, warnings: ['the shots are in no zone of UTM, so the model has no place on the Earth'] })
      }),
    ),
  )

/** An OpenDroneMap project: its `reconstruction.json`, or else its `shots.geojson`. */
export const format: Reader = {
  decode: (file, ...rest) => (isList(file) ? read(file, ...rest) : readShots(file)),
}
