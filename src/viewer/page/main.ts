// The script of the page that `alidade view` writes. Each file is in the page as `alidade-binary`, in base 64.
import * as E from 'fp-ts/lib/Either.js'
import { decode } from '../../formats/CameraFile.js'
import { startApp } from './app.js'
import { element } from './dom.js'
import css from './style.css'

const bytesOf = (base64: string): Uint8Array => {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

// A sheet that a script makes needs no exception in the page's content security policy.
const sheet = new CSSStyleSheet()
sheet.replaceSync(css)
document.adoptedStyleSheets = [sheet]

try {
  startApp(
    [...document.querySelectorAll<HTMLElement>('script[data-name]')].map((script) => {
      const { name = '', format = '' } = script.dataset
      const file = decode({ [name]: bytesOf(script.textContent) }, { format: 'alidade-binary' })
      if (E.isLeft(file)) throw new Error(file.left.message)
      script.remove()
      return { name, file: { ...file.right, format } }
    }),
  )
} catch (error) {
  document.body.replaceChildren(
    element('p.unable', { role: 'alert' }, `This page could not start: ${(error as Error).message}`),
  )
}
