import * as E from 'fp-ts/lib/Either.js'
import { arcballStateText } from '../codec/dialects/arcballStateText.js'
import type { Arcball } from '../scene/Arcball.js'
import type { Extension } from './attach.js'

/** Answers the browser's own copy and paste, which need no permission. Other text on the clipboard is passed over. */
export const clipboard =
  (element: HTMLElement, getState: () => Arcball): Extension =>
  (send, signal) => {
    const on = (type: 'copy' | 'paste', answer: (data: DataTransfer, state: Arcball) => boolean): void => {
      const listen = (event: ClipboardEvent): void => {
        const state = getState()
        const isOurs = state.options.enabled && element.matches(':focus')
        if (isOurs && event.clipboardData && answer(event.clipboardData, state)) event.preventDefault()
      }
      // Unless the focus is in a text field, these events go to the body.
      element.ownerDocument.addEventListener(type, listen, { signal })
    }
    on('copy', (data, { view }) => {
      if (element.ownerDocument.getSelection()?.toString()) return false
      data.setData('text/plain', arcballStateText(view).encode(view))
      return true
    })
    on('paste', (data, { view }) => {
      const pasted = arcballStateText(view).decode(data.getData('text/plain'))
      return E.isRight(pasted) && send({ type: 'view', view: pasted.right })
    })
  }
