// The rigs and frames of COLMAP 3.12 and later, which takes its poses from them and not from the images.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count } from '../../../text/wording.js'
import type { Contents } from '../../format.js'
import { invalid, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { Mount, Rig, RigFrame } from '../../model/reconstruction.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import type { Fields, Form } from './form.js'
import { BYTES } from './layout.js'
import { modelFile } from './marks.js'
import { byId, FrameRecord, type ById, RigRecord } from './records.js'

/** A count, and then that many items. */
const listIn = <A>(fields: Fields, item: (index: number) => A): readonly A[] | undefined => {
  const total = Number(fields.u32())
  const items: A[] = []
  while (items.length < total && fields.isSound) items.push(item(items.length))
  return items.length === total ? items : undefined
}

const poseIn = (fields: Fields): object => ({
  rotation: Array.from({ length: 4 }, () => fields.f64()),
  translation: Array.from({ length: 3 }, () => fields.f64()),
})

const rigIn = (fields: Fields): object => ({
  id: fields.u32(),
  sensors: listIn(fields, (index) => ({
    type: fields.u32(),
    id: fields.u32(),
    pose: index > 0 && Number(fields.u8()) !== 0 ? poseIn(fields) : undefined,
  })),
})

const frameIn = (fields: Fields): object => ({
  id: fields.u32(),
  rig: fields.u32(),
  ...poseIn(fields),
  data: listIn(fields, () => ({ type: fields.u32(), id: fields.u32(), dataId: fields.u64() })),
})

const readRigs = (form: Form, file: InputFile, warnings: string[]): E.Either<FormatError, ById<Rig>> =>
  byId(file, 'rig', form.list(file, warnings, BYTES.rig, rigIn), RigRecord, ({ id, sensors }) =>
    E.right({
      id,
      sensors: sensors.map(({ type, id, pose }, index) => {
        const sensorToRig = index === 0 ? Rigid.identity : pose && Rigid.invert(pose)
        return { kind: type.toLowerCase(), id, ...(sensorToRig && { sensorToRig }) }
      }),
    }),
  )

/** Where a frame puts an image, which it says was taken with a calibration. */
interface Placing {
  readonly mount: Mount
  readonly calibration: number
  readonly cameraToWorld: Rigid.Rigid
}

const readFrames = (
  form: Form,
  file: InputFile,
  warnings: string[],
  rigs: ById<Rig>,
): E.Either<FormatError, { readonly frames: readonly RigFrame[]; readonly placings: ReadonlyMap<number, Placing> }> => {
  const placings = new Map<number, Placing>()
  const records = form.list(file, warnings, BYTES.frame, frameIn)
  const frames = byId(file, 'frame', records, FrameRecord, ({ id: frame, rig, rotation, translation, data }) => {
    const sensors = rigs[rig]?.sensors
    if (!sensors) return invalid(`it names rig ${rig}, which rigs${form.ending} does not have`)
    const rigToWorld = Rigid.invert({ rotation, translation })
    const readings: { sensor: number; id: number }[] = []
    for (const { type, id, dataId } of data) {
      const sensor = sensors.findIndex((one) => one.kind === type.toLowerCase() && one.id === id)
      if (sensor === -1) return invalid(`it names the sensor ${type} ${id}, which rig ${rig} does not have`)
      const { sensorToRig } = sensors[sensor]!
      if (type !== 'CAMERA') readings.push({ sensor, id: dataId })
      else if (sensorToRig) {
        const cameraToWorld = sensor === 0 ? rigToWorld : Rigid.multiply(rigToWorld, sensorToRig)
        placings.set(dataId, { mount: { frame, sensor }, calibration: id, cameraToWorld })
      }
    }
    return E.right({ id: frame, rig, rigToWorld, ...(readings.length > 0 && { readings }) })
  })
  return E.map((all: ById<RigFrame>) => ({ frames: Object.values(all), placings }))(frames)
}

/** Up to what six printed digits leave. */
const isSamePose = (a: Rigid.Rigid, b: Rigid.Rigid): boolean =>
  Rigid.isClose({ angle: 1e-5, distance: 1e-5 * (1 + Vec3.length(a.translation)) })(a, b)

const placed = (
  images: readonly NamedPinhole[],
  placings: ReadonlyMap<number, Placing>,
  ending: string,
): Pick<Contents<Pinhole>, 'cameras'> & { readonly warnings: readonly string[] } => {
  let moved = 0
  const cameras = images.map((named) => {
    const placing = placings.get(named.id!)
    if (placing?.calibration !== named.calibration!.id) return named
    const { mount, cameraToWorld } = placing
    if (!isSamePose(named.camera.cameraToWorld, cameraToWorld)) moved++
    return { ...named, camera: { ...named.camera, cameraToWorld }, mount }
  })
  const loose = cameras.filter(({ mount }) => !mount).length
  const remedy = `if only images${ending} is current, remove rigs${ending} and frames${ending}`
  return {
    cameras,
    warnings: [
      ...noteIf(
        moved > 0,
        `frames${ending} and images${ending} differ in the pose of ${count(moved, 'image')}, and frames${ending} wins, as in COLMAP; ${remedy}`,
      ),
      ...noteIf(loose > 0, `frames${ending} does not place ${count(loose, 'image')}, which COLMAP requires; ${remedy}`),
    ],
  }
}

/** The images in their rigs, if the model whose cameras are in `file` has any. */
export const withRigs = (
  form: Form,
  file: InputFile,
  warnings: string[],
  images: readonly NamedPinhole[],
): E.Either<FormatError, Pick<Contents, 'cameras' | 'rigs' | 'rigFrames' | 'unread'>> => {
  const [rigsFile, framesFile] = [modelFile(file, 'rigs'), modelFile(file, 'frames')]
  if (!rigsFile || !framesFile) {
    const stem = rigsFile ? 'rigs' : 'frames'
    const unread = noteIf(rigsFile !== framesFile, `the ${stem} in ${stem}${form.ending}`)
    return E.right({ cameras: images, unread })
  }
  return E.flatMap(readRigs(form, rigsFile, warnings), (rigs) =>
    E.flatMap(readFrames(form, framesFile, warnings, rigs), ({ frames, placings }) => {
      if (Object.keys(rigs).length === 0) return E.right({ cameras: images })
      const { cameras, warnings: more } = placed(images, placings, form.ending)
      warnings.push(...more)
      return E.right({ cameras, rigs: Object.values(rigs), rigFrames: frames })
    }),
  )
}
