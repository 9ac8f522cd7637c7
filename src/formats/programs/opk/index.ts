// Each row is a camera's centre and three angles. Rx(omega)·Ry(phi)·Rz(kappa) takes the camera, in GL axes, to the world.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { toDegrees, toRadians } from '../../../algebra/Scalar.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Euler from '../../../motion/Euler.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { printNumber } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { noteIf, unreadNames } from '../../io/input/notes.js'
import { cameraFor } from '../../shared/intrinsics.js'
import { onOneLine, withNoneEmpty } from '../../shared/names.js'
import { fromGlAxes, toGlAxes } from '../../shared/poses.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { printLines } from '../../syntax/print.js'
import { readRows, type Row } from './table.js'

const poseOf = ({ centre, degrees: [omega, phi, kappa] }: Row): Rigid => {
  const rotation = Euler.toQuat({ order: 'XYZ', angles: [toRadians(omega), toRadians(phi), toRadians(kappa)] })
  return fromGlAxes({ rotation, translation: centre })
}

const SEVERAL = 'the column "camera" is not read, so every row has the same lens'

const decode: Format['decode'] = (file, options) =>
  pipe(
    readRows(file),
    E.bind('lens', () => cameraFor(file, options, 'the table')),
    E.map(({ rows, others, warnings, lens }) => ({
      cameras: rows.map((row) => ({ name: row.name, camera: { ...lens.camera, cameraToWorld: poseOf(row) } })),
      unread: unreadNames('column', others),
      warnings: [
        ...lens.warnings,
        ...warnings,
        ...noteIf(others.includes('camera'), SEVERAL),
        ...warnOfOpenLastLine(file),
      ],
    })),
  )

const cellOf = (name: string): string => (/[\s",;|#]|^\/\//.test(name) ? `"${name.replaceAll('"', '""')}"` : name)

const encode: Format<Pinhole>['encode'] = ({ cameras }, { name = 'cameras' }) => {
  const { names, warnings } = withNoneEmpty(cameras.map((named) => onOneLine(named.name)))
  const rows = cameras.map(({ camera }, i) => {
    const { rotation, translation } = toGlAxes(camera.cameraToWorld)
    const numbers = [...translation, ...Euler.fromQuat('XYZ')(rotation).angles.map(toDegrees)]
    return [cellOf(names[i]!), ...numbers.map(printNumber)].join()
  })
  return E.right({ files: { [`${name}.csv`]: printLines(['filename,x,y,z,omega,phi,kappa', ...rows]) }, warnings })
}

/** The exterior orientations of Pix4D, Metashape, orthority and aerial surveys. */
export const format: Format<Pinhole> = { decode, encode }
