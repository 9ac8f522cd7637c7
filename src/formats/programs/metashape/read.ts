// A pose is camera to chunk, in our axes. The transform of the camera's component, or else the chunk's, leads to the world.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Xml from '../../../codec/Xml.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { count, quote } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, skipped, unreadNames } from '../../io/input/notes.js'
import type { Georeference } from '../../model/reconstruction.js'
import { isMounted } from '../../model/stale.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { poseFromRows, rotationOf, rowsOfPose } from '../../shared/poses.js'
import { fromSeats, type Seated } from '../../shared/rig.js'
import { convertWith, fromText, fromWords, optional, Positive, RealOrLost } from '../../syntax/validate.js'
import { childOf, readXml } from '../../syntax/xml.js'
import { toWgs84 } from './datum.js'
import { itemsOf, placeOf, readFields } from './fields.js'
import { readCalibration, readSensor } from './sensor.js'

export const Pose = convertWith(fromWords<number>(16, RealOrLost), poseFromRows, (pose) => rowsOfPose(pose).flat())
const Fields = t.type({
  label: optional(t.string),
  sensor_id: t.string,
  component_id: optional(t.string),
  transform: optional(Pose),
})
/** Where a sensor is on its rig, in the axes of the master's. */
const Offset = t.partial({ rotation: rotationOf(fromWords(9)), location: fromWords(3) })
const Outer = t.partial({ rotation: rotationOf(fromWords(9)), translation: fromWords(3), scale: fromText(Positive) })

const readOuter = (
  file: InputFile,
  transform: Xml.Element | undefined,
): E.Either<FormatError, Similarity.Similarity> => {
  if (!transform) return E.right(Similarity.identity)
  if (Xml.text(transform).trim() !== '')
    return refuse(file, placeOf(transform), 'found text, but expected <rotation>, <translation> and <scale>')
  return E.flatMap(
    readFields(file, transform, Outer),
    ({ rotation = Quat.identity, translation = Vec3.zero, scale = 1 }) => E.right({ rotation, translation, scale }),
  )
}

/** Finds a sensor or component by the id that a camera gives, and reads each once. */
const lookUp = <A>(
  file: InputFile,
  chunk: Xml.Element,
  noun: string,
  read: (found: Xml.Element) => E.Either<FormatError, A>,
) => {
  const elements = new Map(itemsOf(chunk, `${noun}s`, noun).map((element) => [element.attributes.id?.trim(), element]))
  const known = new Map<Xml.Element, E.Either<FormatError, A>>()
  return (camera: Xml.Element, id: string): E.Either<FormatError, A> => {
    const element = elements.get(id.trim())
    if (!element) return refuse(file, placeOf(camera), `it names ${noun} ${quote(id)}, which the chunk does not have`)
    if (!known.has(element)) known.set(element, read(element))
    return known.get(element)!
  }
}

/** A camera element, and the one whose pose it follows if it is on a rig. */
interface Item {
  readonly element: Xml.Element
  readonly master: Xml.Element | undefined
}

const hasPose = (camera: Xml.Element | undefined): boolean =>
  camera !== undefined && childOf(camera, 'transform') !== undefined

/** A camera names its master, or in older files lies within it. */
const itemsIn = (chunk: Xml.Element): readonly Item[] => {
  const all = itemsOf(chunk, 'cameras', 'camera')
  const byId = new Map(all.map((camera) => [camera.attributes.id, camera]))
  const parents = new Map(all.flatMap((camera) => Xml.children('camera')(camera).map((child) => [child, camera])))
  return all.map((element) => {
    const { master_id: id } = element.attributes
    const master = id === undefined ? parents.get(element) : byId.get(id)
    return { element, master: master === element ? undefined : master }
  })
}

const isAligned = ({ element, master }: Item): boolean => hasPose(element) || hasPose(master)

const idOf = (text: string | undefined): number | undefined =>
  /^\s*\d{1,15}\s*$/.test(text ?? '') ? Number(text) : undefined

const cameraReader = (file: InputFile, chunk: Xml.Element, items: readonly Item[]) => {
  const ofChunk = readOuter(file, childOf(chunk, 'transform'))
  const sensorOf = lookUp(file, chunk, 'sensor', (sensor) =>
    E.flatMap(readSensor(file, sensor), (values) =>
      E.flatMap(readFields(file, sensor, Offset), ({ rotation = Quat.identity, location = Vec3.zero }) =>
        E.right({ values, label: sensor.attributes.label, offset: { rotation, translation: location } }),
      ),
    ),
  )
  const outerOf = lookUp(file, chunk, 'component', (component) => {
    const transform = childOf(component, 'transform')
    return transform ? readOuter(file, transform) : ofChunk
  })
  const hasComponents = childOf(chunk, 'components') !== undefined
  const masters = new Set(items.map(({ master }) => master))
  return ({ element, master }: Item): E.Either<FormatError, Seated> => {
    const leader = master && hasPose(master) ? master : element
    return pipe(
      E.bindTo('own')(readFields(file, element, Fields)),
      E.bind('lead', () => readFields(file, leader, Fields)),
      E.bind('sensor', ({ own }) => sensorOf(element, own.sensor_id)),
      E.bind('outer', ({ own, lead }) => {
        const id = own.component_id ?? lead.component_id
        return id !== undefined && hasComponents ? outerOf(element, id) : ofChunk
      }),
      E.map(({ own, lead, sensor: { values, label, offset }, outer }) => {
        const rigToWorld = Similarity.transformPose(outer)(lead.transform!)
        const sensorToRig =
          leader === element ? Rigid.identity : { ...offset, translation: Vec3.scale(outer.scale)(offset.translation) }
        const cameraToWorld = own.transform
          ? Similarity.transformPose(outer)(own.transform)
          : Rigid.multiply(rigToWorld, sensorToRig)
        const [id, sensor] = [idOf(element.attributes.id), idOf(own.sensor_id)]
        const [frame, rig] = [idOf(leader.attributes.id), idOf(lead.sensor_id)]
        const named = {
          name: own.label ?? '',
          camera: { ...values, cameraToWorld },
          ...(id !== undefined && { id }),
          ...(sensor !== undefined && {
            calibration: { id: sensor, ...(label && label !== `sensor ${sensor}` && { name: label }) },
          }),
        }
        const isOnRig = masters.has(leader) && isMounted(rigToWorld, sensorToRig, cameraToWorld)
        return isOnRig && sensor !== undefined && rig !== undefined && frame !== undefined
          ? { ...named, seat: { rig, frame, sensor, rigToWorld, sensorToRig } }
          : named
      }),
    )
  }
}

/** With a transform, a chunk whose coordinate system is on the Earth leads to Earth-centred metres. */
const georeferenceOf = (chunk: Xml.Element, cameras: readonly NamedPinhole[]): Georeference | undefined => {
  const crs = Xml.text(childOf(chunk, 'reference') ?? Xml.element('reference')).trim()
  const isOnEarth = cameras.some(({ camera }) => Vec3.length(camera.cameraToWorld.translation) > 6e6)
  const worldToEcef = isOnEarth ? toWgs84(crs) : undefined
  return worldToEcef && { worldToEcef, crs }
}

/** The names of the children of these elements, other than those that are read. */
const otherChildren = (parents: readonly Xml.Element[], read: readonly string[]): readonly string[] =>
  parents
    .flatMap(Xml.children())
    .map(({ name }) => name)
    .filter((name) => !read.includes(name))

const readDocument = (file: InputFile, root: Xml.Element): E.Either<FormatError, Contents> => {
  const chunks = Xml.children('chunk')(root)
  const chunk = chunks.find((one) => itemsIn(one).some(isAligned))
  if (chunks.length === 0) return refuse(file, placeOf(root), 'there is no <chunk>')
  if (!chunk)
    return refuse(
      file,
      placeOf(chunks[0]!),
      'no camera is aligned; in Metashape, align the photos and use File > Export > Export Cameras',
    )
  const items = itemsIn(chunk)
  const unaligned = items.filter((item) => !isAligned(item)).map(({ element }) => quote(element.attributes.label ?? ''))
  return E.flatMap(E.traverseArray(cameraReader(file, chunk, items))(items.filter(isAligned)), (cameras) => {
    const georeference = georeferenceOf(chunk, cameras)
    const others = [
      ...otherChildren(
        [chunk],
        ['sensors', 'components', 'cameras', 'transform', ...(georeference ? ['reference'] : [])],
      ),
      ...otherChildren(itemsOf(chunk, 'sensors', 'sensor'), ['resolution', 'calibration', 'rotation', 'location']),
      ...otherChildren(itemsOf(chunk, 'cameras', 'camera'), ['transform', 'camera']),
    ]
    return E.right({
      ...fromSeats(cameras),
      georeference,
      unread: [
        ...noteIf(chunks.length > 1, count(chunks.length - 1, 'other chunk')),
        ...unreadNames('element', others),
      ],
      warnings: [
        ...skipped(unaligned, 'that Metashape did not align'),
        ...noteIf(
          chunk !== chunks[0],
          `the chunk ${quote(chunk.attributes.label ?? '')} was read, as the first with an aligned camera`,
        ),
      ],
    })
  })
}

/** A lens file, or the first chunk that has an aligned camera. */
export const read: Format['decode'] = (file) =>
  E.flatMap(readXml(file), (root) =>
    root.name === 'calibration'
      ? E.flatMap(readCalibration(file, root, root), (calibration) =>
          E.right({ cameras: [{ name: '', camera: { ...calibration, cameraToWorld: Rigid.identity } }] }),
        )
      : readDocument(file, root),
  )
