// One file beside each image. Lengths are shares of the image's longer side, which the file does not give.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Quat from '../../algebra/Quat.js'
import * as Lens from '../../camera/Lens.js'
import * as Pinhole from '../../camera/Pinhole.js'
import * as Xml from '../../codec/Xml.js'
import { nearestLens, type PolynomialCalibration } from '../../estimate/nearestLens.js'
import { showPath } from '../../text/faults.js'
import { quote } from '../../text/wording.js'
import type { Format } from '../format.js'
import { refuseWithoutSize, type FormatError } from '../io/input/faults.js'
import { innerPath, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { noteIf, skipped, unreadNames } from '../io/input/notes.js'
import type { DecodeOptions } from '../model/types.js'
import { eachCalibration, fromShares, toShares, type NamedPinhole } from '../shared/cameras.js'
import { sizeOfImage } from '../shared/images.js'
import { orderOf, withNoneEmpty, withNoneRepeated } from '../shared/names.js'
import { poseAtCentre, rotationByRows, rotationOf } from '../shared/poses.js'
import { printRow } from '../syntax/print.js'
import { checked, fromText, fromWords, optional, Positive, Real, RealOrLost, validate } from '../syntax/validate.js'
import { leaf, readXml } from '../syntax/xml.js'

const MODELS = ['perspective', 'brown3', 'brown4', 'brown3t2', 'brown4t2']

const Values = t.type({
  Rotation: rotationOf(fromWords(9, RealOrLost)),
  Position: fromWords(3, RealOrLost),
  FocalLength35mm: fromText(Positive),
  AspectRatio: optional(fromText(Positive)),
  PrincipalPointU: optional(Real),
  PrincipalPointV: optional(Real),
  Skew: optional(
    checked(Real, (x) => (x === 0 ? undefined : `found ${x}, but only 0 can be read, as its unit is not known`)),
  ),
  DistortionModel: optional(
    checked(t.string, (model) =>
      MODELS.includes(model.trim())
        ? undefined
        : `the formula of ${quote(model)} is not known; align with a Brown model`,
    ),
  ),
  DistortionCoeficients: optional(fromWords(6)),
  Coordinates: optional(t.string),
})

/** Each value may be an attribute or an element, and other programs add descriptions of their own. */
const valuesIn = (root: Xml.Element): Readonly<Record<string, string>> => {
  const pairs = Xml.descendants('rdf:Description')(root).flatMap((description) => [
    ...Object.entries(description.attributes),
    ...Xml.children()(description).map((child) => [child.name, Xml.text(child)] as const),
  ])
  return Object.fromEntries(pairs.flatMap(([name, value]) => (name.startsWith('xcr:') ? [[name.slice(4), value]] : [])))
}

const withoutEnding = (name: string): string => name.replace(/\.xmp$/i, '')

const toCamera = (file: InputFile, values: unknown, options: DecodeOptions): E.Either<FormatError, NamedPinhole> =>
  E.flatMap(validate(Values, file, (path) => `xcr:${showPath(path)}`)(values), (found) => {
    const size = options.size ?? sizeOfImage(file, withoutEnding(file.baseName))
    if (!size) return refuseWithoutSize(file)
    const { AspectRatio = 1, PrincipalPointU = 0, PrincipalPointV = 0, DistortionModel = '' } = found
    const [k1, k2, k3, k4, t1, t2] = (DistortionModel.trim() !== 'perspective' && found.DistortionCoeficients) || []
    const focal = (Math.max(...size) * found.FocalLength35mm) / 36
    const camera = Pinhole.make({
      size,
      focal: [focal, focal * AspectRatio],
      principalPoint: fromShares(size, [PrincipalPointU, PrincipalPointV]),
      lens: Lens.polynomial({ radial: [k1, k2, k3, k4], tangential: [t2, t1] }),
      cameraToWorld: poseAtCentre(found.Rotation, found.Position),
    })
    return E.right({ name: withoutEnding(file.path), camera })
  })

const SETTINGS = /^(?:Version|PosePrior|CalibrationPrior)$/

const decode: Format['decode'] = (_, options, files) =>
  E.flatMap(E.traverseArray(readXml)(files), (roots) => {
    const all = roots.map((root, i) => ({ file: files[i]!, values: valuesIn(root) }))
    const isPlaced = ({ values }: (typeof all)[number]): boolean => 'Rotation' in values || 'Position' in values
    const placed = all.filter(isPlaced)
    const keys = all.flatMap(({ values }) => Object.keys(values))
    const others = keys.filter((key) => !Object.hasOwn(Values.props, key) && !SETTINGS.test(key))
    const isRelative = placed.some(({ values }) => (values.Coordinates ?? 'absolute').trim() !== 'absolute')
    const unplaced = all.filter((one) => !isPlaced(one)).map(({ file }) => quote(file.path))
    const warnings = [
      ...skipped(unplaced, 'with no pose'),
      ...noteIf(isRelative, 'the coordinates are not absolute, so the poses may not be in one world'),
    ]
    const cameras = E.traverseArray(({ file, values }: (typeof all)[number]) => toCamera(file, values, options))(placed)
    return E.flatMap(cameras, (found) => E.right({ cameras: found, unread: unreadNames('value', others), warnings }))
  })

const print = ({ size, focal, principalPoint, lens }: PolynomialCalibration, { camera }: NamedPinhole): string => {
  const [u, v] = toShares(size, principalPoint)
  const [k1, k2, k3, k4] = lens.radial
  const [t2, t1] = lens.tangential
  const { rotation, translation } = camera.cameraToWorld
  const attributes = {
    'xmlns:xcr': 'http://www.capturingreality.com/ns/xcr/1.1#',
    'xcr:Version': 3,
    'xcr:PosePrior': 'locked',
    'xcr:Coordinates': 'absolute',
    'xcr:CalibrationPrior': 'exact',
    'xcr:DistortionModel': `brown${k4 === 0 ? 3 : 4}${t1 === 0 && t2 === 0 ? '' : 't2'}`,
    'xcr:FocalLength35mm': (36 * focal[0]) / Math.max(...size),
    'xcr:Skew': 0,
    'xcr:AspectRatio': focal[1] / focal[0],
    'xcr:PrincipalPointU': u,
    'xcr:PrincipalPointV': v,
  }
  const description = Xml.element('rdf:Description', attributes, [
    leaf('xcr:Rotation', printRow(rotationByRows(Quat.invert(rotation)))),
    leaf('xcr:Position', printRow(translation)),
    leaf('xcr:DistortionCoeficients', printRow([k1, k2, k3, k4, t1, t2])),
  ])
  const rdf = Xml.element('rdf:RDF', { 'xmlns:rdf': 'http://www.w3.org/1999/02/22-rdf-syntax-ns#' }, [description])
  return Xml.print(Xml.element('x:xmpmeta', { 'xmlns:x': 'adobe:ns:meta/' }, [rdf]), { prolog: '' })
}

/** The image's path without its ending, made safe: it stays in the folder, is not hidden, and suits Windows too. */
const stemOf = (name: string): string => {
  const parts = (innerPath(name) ?? name.split(/[\\/]/).at(-1)!).split('/')
  return (parts.length > limits.folderDepth + 1 ? parts.slice(-1) : parts)
    .join('/')
    .replace(/\.[a-z][a-z\d]{1,4}$/i, '')
    .replace(/[\p{Cc}<>:"|?*]|(?<=^|\/)\./gu, '_')
}

/** The XMP files of RealityCapture, which is now RealityScan. */
export const format: Format<Pinhole.Pinhole> = {
  decode,
  encode: ({ cameras }) => {
    const { names, warnings } = withNoneEmpty(cameras.map(({ name }) => stemOf(name)))
    const paths = withNoneRepeated(names, (name) => name.toLowerCase()).map((stem) => `${stem}.xmp`)
    const calibrations = eachCalibration(cameras, nearestLens([{ start: 'flat', radial: 4, tangential: 2 }]))
    const order = orderOf(paths)
    const isClashing = paths.some((path, i) => path !== `${names[i]!}.xmp`)
    return E.right({
      files: Object.fromEntries(order.map((i) => [paths[i]!, print(calibrations[i]!, cameras[i]!)])),
      order,
      warnings: [
        ...warnings,
        ...noteIf(isClashing, 'images that share a stem got a number after it, by which no image is found'),
      ],
    })
  },
}
