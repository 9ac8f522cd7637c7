// The script of the page that `alidade view` writes. Each file is in the page as `alidade-binary` in base 64, but
// for its observations, which follow as bare columns. A robot is in its binary form.
import * as E from 'fp-ts/lib/Either.js'
import { binary } from '../../codec/media/binary.js'
import { robot } from '../../codec/values/scene/robot.js'
import { decode } from '../../formats/CameraFile.js'
import { sizeOfCloud } from '../../formats/model/cloud.js'
import type { Observations } from '../../formats/model/reconstruction.js'
import { NO_CAMERAS } from '../../formats/urdf/marks.js'
import { errorsOf } from '../errors.js'
import type { Opened } from '../layer.js'
import { posed } from '../robot.js'
import { inRuns, inSlices, type Work } from '../slices.js'
import { startApp } from './app.js'
import { element } from './dom.js'
import css from './style.css'

/** A multiple of four characters, which are three bytes. */
const PIECE = 1 << 20

/** It takes the scripts out of the document, so that their text can be freed. */
function* bytesOf(scripts: readonly Element[]): Work<Uint8Array> {
  const texts = scripts.map(({ textContent }) => textContent)
  const bytes = new Uint8Array(texts.reduce((sum, { length }) => sum + (3 * length) / 4, 0))
  let at = 0
  for (const base64 of texts) {
    yield* inRuns(base64.length, PIECE, (start, end) => {
      const text = atob(base64.slice(start, end))
      for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i)
    })
    yield
  }
  for (const script of scripts) script.remove()
  return bytes.subarray(0, at)
}

function* observationsOf(index: number, pointCount: number): Work<Observations | undefined> {
  const column = (name: string): Work<Uint8Array> =>
    bytesOf([...document.querySelectorAll(`script[data-column="${name} ${index}"]`)])
  const [starts, pixels, points] = [yield* column('starts'), yield* column('pixels'), yield* column('points')]
  if (points.length === 0) return undefined
  const whole = ({ buffer, length }: Uint8Array): Uint32Array => new Uint32Array(buffer, 0, length / 4)
  return {
    starts: whole(starts),
    pixels: new Float64Array(pixels.buffer, 0, pixels.length / 8),
    points: whole(points),
    pointCount,
  }
}

function* start(): Work<void> {
  try {
    const files: Opened[] = []
    for (const script of document.querySelectorAll<HTMLElement>('script[data-name]')) {
      const { name = '', format = '', indices } = script.dataset
      if (format === NO_CAMERAS.format) {
        const read = binary(robot).decode(yield* bytesOf([script]))
        if (E.isLeft(read)) throw new Error(`the robot of ${name} is damaged`)
        files.push({ name, file: NO_CAMERAS, robot: posed(read.right) })
        continue
      }
      const stored = decode({ [name]: yield* bytesOf([script]) }, { format: 'alidade-binary' })
      if (E.isLeft(stored)) throw new Error(stored.left.message)
      const observations = yield* observationsOf(files.length, sizeOfCloud(stored.right.points))
      const file = { ...stored.right, format, observations }
      files.push({ name, file, indices: indices?.split(',').map(Number), errors: yield* errorsOf(file) })
    }
    yield
    startApp(files)
  } catch (error) {
    document.body.replaceChildren(
      element('p.unable', { role: 'alert' }, `This page could not start: ${(error as Error).message}`),
    )
  }
}

// A sheet that a script makes needs no exception in the page's content security policy.
const sheet = new CSSStyleSheet()
sheet.replaceSync(css)
document.adoptedStyleSheets = [sheet]

document.body.append(element('p.unable', { role: 'status' }, 'Opening…'))
inSlices(start(), () => undefined)
