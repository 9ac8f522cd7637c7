import * as E from 'fp-ts/lib/Either.js'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Pinhole } from '../../../camera/types.js'
import { count } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { noteIf } from '../../io/input/notes.js'
import { sizeOfCloud } from '../../model/cloud.js'
import { toBundler, toBundlerPixel } from '../../shared/bundlerCamera.js'
import { onOneLine, withNoneEmpty } from '../../shared/names.js'
import { sightingsOf } from '../../shared/tracks.js'
import { printCloud, printLines, printRow } from '../../syntax/print.js'
import { listNameOf } from './list.js'
import { HEADER, read } from './read.js'

const encode: Format<Pinhole>['encode'] = (file, { name: stem = 'bundle' }) => {
  const { cameras, points } = file
  const fileName = `${stem.replace(/\.out$/i, '')}.out`
  const stored = toBundler(cameras)
  const rows = stored.flatMap(({ lens, worldToCamera: { rotation, translation } }) => [
    lens,
    ...Mat3.toRows(Quat.toMat3(rotation)),
    translation,
  ])
  const header = [HEADER, ...[[cameras.length, sizeOfCloud(points)], ...rows].map(printRow)]
  const sightings = sightingsOf(file)
  const model = printCloud(header, points, (position, colour, point) => {
    const views = sightings(point).map(({ camera, feature, pixel }) =>
      printRow([camera, feature, ...toBundlerPixel(cameras[camera]!.camera, pixel)]),
    )
    return `${position}\n${colour}\n${[views.length, ...views].join(' ')}`
  })
  const list = cameras.some(({ name }) => name !== '') && withNoneEmpty(cameras.map(({ name }) => onOneLine(name)))
  const short = stored.filter(({ lens }) => lens[0] <= 100).length
  const message = `Bundler itself drops a camera whose focal length is 100 pixels or less, as with ${count(short, 'camera')} here`
  const isSpaced = list && list.names.some((name) => /\s/.test(name))
  return E.right({
    files: { [fileName]: model, ...(list && { [listNameOf(fileName)]: printLines(list.names) }) },
    losses: noteIf(short > 0, { message, pixels: 0 }),
    warnings: [...(list ? list.warnings : []), ...noteIf(isSpaced, 'Bundler itself cuts a name at its first space')],
  })
}

/** Bundler's `bundle.out`, which is read in pieces, and its `list.txt`. */
export const format: Format<Pinhole> = { decode: read, encode }
