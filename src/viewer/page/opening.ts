// Taking more files: dropped on the page, or chosen in the browser's dialog.
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../../camera/types.js'
import type { CameraFile } from '../../formats/model/types.js'
import { type Dropped, load, nameOfDropped } from '../loading.js'
import { closeButton } from './cards.js'
import { button, element } from './dom.js'
import { filesOf, listed } from './dropping.js'

const sizeForm = (guess: Size | undefined, onSize: (size: Size) => void): HTMLFormElement => {
  const field = (name: string, value?: number): HTMLInputElement =>
    element('input', {
      type: 'number',
      min: '1',
      max: '999999999',
      required: true,
      placeholder: name,
      ariaLabel: name,
      value: String(value ?? ''),
    })
  const [width, height] = [field('Width', guess?.[0]), field('Height', guess?.[1])]
  const onsubmit = (event: Event): void => {
    event.preventDefault()
    onSize([width.valueAsNumber, height.valueAsNumber])
  }
  return element('form', { onsubmit }, 'Image size', width, '×', height, element('button', {}, 'Show'))
}

export interface Opener {
  readonly buttons: HTMLElement
  readonly notice: HTMLElement
}

/** `guessSize` fills in the question for a file that has no image size. */
export const makeOpener = (
  onOpen: (name: string, file: CameraFile) => void,
  guessSize: () => Size | undefined,
): Opener => {
  const notice = element('div.notice', { role: 'alert', hidden: true })
  const say = (title: string, ...rest: readonly HTMLElement[]): void => {
    notice.hidden = false
    notice.replaceChildren(
      element(
        'header',
        {},
        element('h2', {}, title),
        closeButton('Dismiss', () => (notice.hidden = true)),
      ),
      ...rest,
    )
    notice.querySelector('input')?.focus()
  }
  const open = async (files: Dropped, size?: Size): Promise<void> => {
    const name = nameOfDropped(files)
    say(`Reading ${name}…`)
    const result = await load(files, { size })
    if (E.isRight(result)) {
      notice.hidden = true
      onOpen(name, result.right)
      return
    }
    const lines = result.left.message.split('\n').map((line) => element('p', {}, line))
    if (result.left.needsSize)
      say(
        `${name} needs an image size`,
        ...lines,
        sizeForm(guessSize(), (given) => void open(files, given)),
      )
    else say(`Could not read ${name}`, ...lines)
  }

  const chooser = (label: string, title: string, webkitdirectory: boolean): HTMLElement[] => {
    const input = element('input', { type: 'file', multiple: true, hidden: true, webkitdirectory })
    input.addEventListener('change', () => {
      void open(new Map(listed(input.files!)))
      input.value = ''
    })
    return [
      button(label, title, () => {
        input.click()
      }),
      input,
    ]
  }

  const setDragging = (isDragging: boolean): boolean => document.body.classList.toggle('dragging', isDragging)
  const carriesFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false
  addEventListener('dragover', (event) => {
    if (setDragging(carriesFiles(event))) event.preventDefault()
  })
  addEventListener('dragleave', () => setDragging(false))
  addEventListener('drop', (event) => {
    setDragging(false)
    if (!carriesFiles(event)) return
    event.preventDefault()
    filesOf(event.dataTransfer!).then(
      (found) => open(new Map(found)),
      () => {
        say(
          'Could not read the folder',
          element('p', {}, 'The browser keeps it from this page. Use Add folder, or drop the files that are in it.'),
        )
      },
    )
  })

  const buttons = element(
    'div.adding',
    {},
    ...chooser('Add file', 'Lay another file over this one. For COLMAP, choose all the files of the model.', false),
    ...chooser('Add folder', 'Lay the model in a folder over this one', true),
    element('small', {}, 'or drop one'),
  )
  return { buttons, notice }
}
