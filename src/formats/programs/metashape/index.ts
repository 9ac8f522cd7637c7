// A pose is camera to chunk, in our axes. The transform of the camera's component, or else the chunk's, leads to the world.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Mat4 from '../../../algebra/Mat4.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { count, listed, quote } from '../../../text/wording.js'
import { shareCalibrations, type NamedPinhole } from '../../convert/cameras.js'
import { noteIf, unreadNames } from '../../convert/notes.js'
import { poseFromMatrix, rotationOf } from '../../convert/poses.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { convertWith, fromText, fromWords, listOf, optional, Positive, Real } from '../../read/validate.js'
import { readXml } from '../../read/xml.js'
import { childOf, itemsOf, placeOf, readFields } from './fields.js'
import { readSensor, toSensor } from './sensor.js'

const Pose = convertWith(
  fromWords(listOf(16, Real)),
  (rows) => poseFromMatrix(Mat4.transpose(rows)),
  (pose) => Mat4.transpose(Rigid.toMat4(pose)),
)
const Aligned = t.type({
  label: optional(t.string),
  sensor_id: t.string,
  component_id: optional(t.string),
  transform: Pose,
})
const Outer = t.partial({
  rotation: rotationOf(fromWords(listOf(9, Real))),
  translation: fromWords(listOf(3, Real)),
  scale: fromText(Positive),
})

const readOuter = (
  file: InputFile,
  transform: Xml.Element | undefined,
): E.Either<FormatError, Similarity.Similarity> => {
  const { identity } = Similarity
  if (!transform) return E.right(identity)
  if (Xml.text(transform).trim() !== '')
    return refuse(file, placeOf(transform), 'found text, but expected <rotation>, <translation> and <scale>')
  return E.flatMap(
    readFields(file, transform, Outer),
    ({ rotation = identity.rotation, translation = identity.translation, scale = 1 }) =>
      E.right({ rotation, translation, scale }),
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

const cameraReader = (
  file: InputFile,
  chunk: Xml.Element,
): ((camera: Xml.Element) => E.Either<FormatError, NamedPinhole>) => {
  const ofChunk = readOuter(file, childOf(chunk, 'transform'))
  const sensorOf = lookUp(file, chunk, 'sensor', (sensor) => readSensor(file, sensor))
  const outerOf = lookUp(file, chunk, 'component', (component) => {
    const transform = childOf(component, 'transform')
    return transform ? readOuter(file, transform) : ofChunk
  })
  const hasComponents = childOf(chunk, 'components') !== undefined
  return (camera) =>
    pipe(
      E.bindTo('fields')(readFields(file, camera, Aligned)),
      E.bind('calibration', ({ fields }) => sensorOf(camera, fields.sensor_id)),
      E.bind('outer', ({ fields: { component_id: id } }) =>
        id !== undefined && hasComponents ? outerOf(camera, id) : ofChunk,
      ),
      E.map(({ fields: { label = '', transform }, calibration, outer }) => ({
        name: label,
        camera: { ...calibration, cameraToWorld: Similarity.transformPose(outer)(transform) },
      })),
    )
}

/** The names of the children of these elements, other than those that are read. */
const otherChildren = (parents: readonly Xml.Element[], read: readonly string[]): readonly string[] =>
  parents
    .flatMap(Xml.children())
    .map(({ name }) => name)
    .filter((name) => !read.includes(name))

const readDocument = (file: InputFile, root: Xml.Element): E.Either<FormatError, Contents> => {
  const [chunk, ...otherChunks] = Xml.children('chunk')(root)
  if (!chunk) return refuse(file, placeOf(root), 'there is no <chunk>')
  const all = itemsOf(chunk, 'cameras', 'camera')
  const isAligned = (camera: Xml.Element): boolean => childOf(camera, 'transform') !== undefined
  const skipped = all.filter((camera) => !isAligned(camera)).map(({ attributes }) => quote(attributes.label ?? ''))
  if (skipped.length === all.length)
    return refuse(
      file,
      placeOf(chunk),
      'no camera is aligned; in Metashape, align the photos and use File > Export > Export Cameras',
    )
  const others = [
    ...otherChildren([chunk], ['sensors', 'components', 'cameras', 'transform']),
    ...otherChildren(itemsOf(chunk, 'sensors', 'sensor'), ['resolution', 'calibration']),
    ...otherChildren(all, ['transform', 'camera']),
  ]
  return E.flatMap(E.traverseArray(cameraReader(file, chunk))(all.filter(isAligned)), (cameras) =>
    E.right({
      cameras,
      unread: [
        ...noteIf(otherChunks.length > 0, `${count(otherChunks.length, 'chunk')} after the first`),
        ...unreadNames('element', others),
      ],
      warnings: noteIf(
        skipped.length > 0,
        `skipped ${count(skipped.length, 'camera')} that Metashape did not align: ${listed(skipped)}`,
      ),
    }),
  )
}

const encode: Format<Pinhole>['encode'] = (file, { name: stem = 'cameras' }) => {
  const named = file.cameras
  const { distinct, indices } = shareCalibrations(named, t.identity)
  const cameras = named.map(({ name, camera }, id) =>
    Xml.element('camera', { id, sensor_id: indices[id], label: name }, [
      Xml.element('transform', {}, [Pose.encode(camera.cameraToWorld)]),
    ]),
  )
  const chunk = Xml.element('chunk', { label: 'Chunk 1', enabled: true }, [
    Xml.element('sensors', { next_id: distinct.length }, distinct.map(toSensor)),
    Xml.element('cameras', { next_id: cameras.length, next_group_id: 0 }, cameras),
  ])
  return E.right({ files: { [`${stem}.xml`]: Xml.print(Xml.element('document', { version: '2.0.0' }, [chunk])) } })
}

/** The camera export of Agisoft Metashape. */
export const format: Format<Pinhole> = {
  decode: (file) => E.flatMap(readXml(file), (root) => readDocument(file, root)),
  encode,
}
