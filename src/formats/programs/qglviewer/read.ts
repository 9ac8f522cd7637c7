import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import type { Size } from '../../../camera/Camera.js'
import { qglviewerFrame, qglviewerVec } from '../../../codec/dialects/qglviewer.js'
import * as Xml from '../../../codec/Xml.js'
import { showPath } from '../../../text/faults.js'
import type { Contents } from '../../format.js'
import type { Note } from '../../io/input/advice.js'
import { refuse, refuseWithoutSize, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { DecodeOptions } from '../../model/types.js'
import { cameraOf, defaults, FieldOfView, unreadSettings, windowWarning } from '../../shared/viewerState.js'
import { Count, each, fromText, inFile, oneOf, Real, validate } from '../../syntax/validate.js'
import { lineOf, readXml } from '../../syntax/xml.js'

type Read<A> = E.Either<FormatError, A>

const Parameters = /* @__PURE__ */ t.partial({
  Type: oneOf('PERSPECTIVE', 'ORTHOGRAPHIC'),
  fieldOfView: FieldOfView,
  ...each(['orthoCoef', 'sceneRadius', 'zNearCoefficient', 'zClippingCoefficient'], Real),
})

const Geometry = /* @__PURE__ */ t.partial({ width: fromText(Count), height: fromText(Count) })

/** The numbers of a camera that move no pixel. One that is not finite still shows that the file is damaged. */
const settings: Readonly<Record<string, readonly string[]>> = {
  Stereo: ['IODist', 'focusDistance', 'physScreenWidth'],
  ManipulatedParameters: ['rotSens', 'transSens', 'spinSens', 'wheelSens', 'zoomSens'],
  ManipulatedCameraParameters: ['flySpeed'],
  sceneUpVector: ['x', 'y', 'z'],
  flyUpVector: ['x', 'y', 'z'],
  KeyFrameInterpolator: ['time', 'speed', 'period'],
  KeyFrame: ['time'],
}

const placeOf = (element: Xml.Element, path = ''): string =>
  [lineOf(element), element.name + (path && `.${path}`)].filter(Boolean).join(', ')

const readAttributes = <A>(file: InputFile, codec: t.Decoder<unknown, A>, element: Xml.Element): Read<A> =>
  validate(codec, file, (path) => placeOf(element, path.join('.')))(element.attributes)

const readElement = <A>(file: InputFile, codec: t.Decoder<Xml.Element, A>, element: Xml.Element): Read<A> =>
  inFile(file, codec.decode(element), (path) => placeOf(element, showPath(path)))

/** The original applies elements in order, so the last of a name counts. An absent one has every default. */
const last = (name: string, ...parents: readonly Xml.Element[]): Xml.Element =>
  parents.flatMap(Xml.children(name)).at(-1) ?? Xml.element(name)

const checkSettings = (file: InputFile, camera: Xml.Element): Read<unknown> =>
  E.traverseArray(([name, keys]: [string, readonly string[]]) => {
    const codec = t.partial(each(keys, Real))
    return E.traverseArray((element: Xml.Element) => readAttributes(file, codec, element))(
      Xml.descendants(name)(camera),
    )
  })(Object.entries(settings))

const assumed = (
  element: Xml.Element,
  values: Readonly<Record<string, string | number>>,
  owner = '',
): readonly string[] =>
  Object.entries(values)
    .filter(([key]) => !Object.hasOwn(element.attributes, key))
    .map(([key, value]) => `${owner}${element.name} has no ${key}; ${value} is assumed`)

const ZERO = { x: 0, y: 0, z: 0 }

const assumedOfFrame = (frame: Xml.Element, index: number): readonly string[] => [
  ...assumed(last('position', frame), ZERO, `camera ${index}: `),
  ...assumed(last('orientation', frame), { q0: 0, q1: 0, q2: 0, q3: 1 }, `camera ${index}: `),
]

interface Window {
  readonly size: Size
  readonly warnings: readonly Note[]
}

const readWindow = (file: InputFile, root: Xml.Element, given: Size | undefined): Read<Window> => {
  const geometry = Xml.children('Geometry')(root).at(-1)
  if (!geometry || geometry.attributes.fullScreen?.toLowerCase() === 'true')
    return given ? E.right({ size: given, warnings: [] }) : refuseWithoutSize(file)
  if (given)
    return E.map(() => ({ size: given, warnings: [] }))(
      readAttributes(file, t.partial(each(['width', 'height'], Real)), geometry),
    )
  return E.map(({ width = 600, height = 400 }: t.TypeOf<typeof Geometry>): Window => ({
    size: [width, height],
    warnings: [...assumed(geometry, { width, height }), windowWarning([width, height])],
  }))(readAttributes(file, Geometry, geometry))
}

const readCamera = (
  file: InputFile,
  root: Xml.Element,
  camera: Xml.Element,
  given: Size | undefined,
): Read<Contents> => {
  const parameters = last('Parameters', camera)
  const centre = last('SceneCenter', ...Xml.children('Parameters')(camera))
  const keyFrames = Xml.children('KeyFrameInterpolator')(camera).flatMap(Xml.children('KeyFrame'))
  const frames = [last('ManipulatedCameraFrame', camera), ...keyFrames]
  const frameCodec = qglviewerFrame('')
  return pipe(
    E.Do,
    E.tap(() => checkSettings(file, camera)),
    E.bind('found', () => readAttributes(file, Parameters, parameters)),
    E.bind('sceneCentre', () => readElement(file, qglviewerVec(''), centre)),
    E.bind('poses', () => E.traverseArray((frame: Xml.Element) => readElement(file, frameCodec, frame))(frames)),
    E.bind('window', () => readWindow(file, root, given)),
    E.let('view', ({ found, sceneCentre }) => ({
      type: found.Type ?? defaults.type,
      fieldOfView: found.fieldOfView ?? defaults.fieldOfView,
      sceneCentre,
    })),
    E.bind('cameras', ({ view, window, poses }) =>
      E.traverseArrayWithIndex((i, frame: Xml.Element) =>
        E.orElseW((cause: Flaw) => refuse(file, placeOf(frame), cause))(cameraOf(view, window.size, poses[i]!)),
      )(frames),
    ),
    E.map(({ cameras, view, poses, found, window }) => ({
      cameras,
      unread: [
        unreadSettings(view, poses[0]!, found),
        ...(keyFrames.length > 0 ? ['the times and paths of the key frames'] : []),
        ...(Xml.children('ManipulatedFrame')(root).length > 0 ? ["the pose of the scene's manipulated frame"] : []),
      ],
      warnings: [
        ...window.warnings,
        ...assumed(parameters, { Type: defaults.type, fieldOfView: 'π/4' }),
        ...(view.type === 'ORTHOGRAPHIC' ? assumed(centre, ZERO) : []),
        ...frames.flatMap(assumedOfFrame),
      ],
    })),
  )
}

export const read = (file: InputFile, { size }: DecodeOptions): Read<Contents> =>
  E.flatMap(readXml(file), (root) => {
    const camera = root.name === 'QGLViewer' ? last('Camera', root) : root
    return ['Parameters', 'ManipulatedCameraFrame'].some((name) => Xml.children(name)(camera).length > 0)
      ? readCamera(file, root, camera, size)
      : refuse(file, '', 'there is no camera; expected a Camera with Parameters and a ManipulatedCameraFrame')
  })
