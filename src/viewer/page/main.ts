// The script of the page that `alidade view` writes. Each file is in the page as `alidade-binary`, in base 64.
import * as E from 'fp-ts/lib/Either.js'
import { decode } from '../../formats/CameraFile.js'
import { errorsOf } from '../errors.js'
import type { Opened } from '../layer.js'
import { inRuns, inSlices, type Work } from '../slices.js'
import { startApp } from './app.js'
import { element } from './dom.js'
import css from './style.css'

/** A multiple of four characters, which are three bytes. */
const PIECE = 1 << 20

function* bytesOf(base64: string): Work<Uint8Array> {
  const bytes = new Uint8Array((3 * base64.length) / 4)
  const lengths = yield* inRuns(base64.length, PIECE, (start, end) => {
    const text = atob(base64.slice(start, end))
    for (let i = 0, at = (3 * start) / 4; i < text.length; i++) bytes[at++] = text.charCodeAt(i)
    return text.length
  })
  return bytes.subarray(
    0,
    lengths.reduce((a, b) => a + b, 0),
  )
}

function* start(): Work<void> {
  try {
    const files: Opened[] = []
    for (const script of document.querySelectorAll<HTMLElement>('script[data-name]')) {
      const { name = '', format = '', indices } = script.dataset
      const bytes = yield* bytesOf(script.textContent)
      yield
      const file = decode({ [name]: bytes }, { format: 'alidade-binary', observations: true })
      if (E.isLeft(file)) throw new Error(file.left.message)
      script.remove()
      yield
      files.push({
        name,
        file: { ...file.right, format },
        indices: indices?.split(',').map(Number),
        errors: yield* errorsOf(file.right),
      })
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
