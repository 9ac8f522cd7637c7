// Taking more files: dropped on the page, or chosen in the browser's dialog.
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../../camera/types.js'
import type { CameraFile } from '../../formats/model/types.js'
import type { Robot } from '../../scene/Robot.js'
import { type Dropped, loadAll, type Loaded, nameOfDropped } from '../loading.js'
import { button, element, hasFocus, heading } from './dom.js'
import { filesOf, listed } from './dropping.js'

const paragraphs = (text: string): HTMLElement[] => text.split('\n').map((line) => element('p', {}, line))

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
  // The next question takes the place of one that is answered, and must not take a double click or a held key too.
  const onclick = (event: MouseEvent): void => {
    if (event.detail > 1) event.preventDefault()
  }
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.repeat && event.key === 'Enter') event.preventDefault()
  }
  return element(
    'form',
    { onsubmit, onkeydown },
    'Image size',
    width,
    '×',
    height,
    element('button', { onclick }, 'Show'),
  )
}

export interface Opener {
  readonly buttons: HTMLElement
  readonly notices: HTMLElement
  /** Closes them, and says whether there were any. */
  readonly dismiss: () => boolean
}

export interface OpenerEvents {
  readonly onOpen: (name: string, file: CameraFile, robot?: Robot) => void
  readonly onPhotographs: (photographs: Dropped) => void
  /** Fills in the question for a file that has no image size. */
  readonly guessSize: () => Size | undefined
  /** Takes the focus when the last notice closes with it. */
  readonly home: HTMLElement
}

export const makeOpener = ({ onOpen, onPhotographs, guessSize, home }: OpenerEvents): Opener => {
  const notices = element('div.notices')
  const close = (...closing: readonly Element[]): void => {
    const hadFocus = closing.some(hasFocus)
    for (const notice of closing) notice.remove()
    if (hadFocus) (notices.querySelector('input') ?? notices.querySelector('button') ?? home).focus()
  }
  const say = (title: string, ...rest: readonly HTMLElement[]): HTMLElement => {
    const header = heading(title, 'Dismiss', () => {
      close(notice)
    })
    const notice = element('div.notice', { role: 'alert' }, header, ...rest)
    notices.append(notice)
    notice.querySelector('input')?.focus()
    return notice
  }
  const refuse = (name: string, cause: string): HTMLElement => say(`Could not read ${name}`, ...paragraphs(cause))
  const dismiss = (): boolean => {
    const had = notices.hasChildNodes()
    close(...notices.children)
    return had
  }
  notices.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape') return
    event.stopPropagation()
    close((event.target as Element).closest('.notice')!)
  })
  const take = ({ name, result, robot, withSize }: Loaded): void => {
    if (E.isRight(result)) {
      onOpen(name, result.right, robot)
      return
    }
    const { message } = result.left
    if (!withSize) {
      refuse(name, message)
      return
    }
    const onSize = (size: Size): void => {
      close(question)
      void withSize(size).then((models) => {
        models.forEach(take)
      })
    }
    const question = say(`${name} needs an image size`, ...paragraphs(message), sizeForm(guessSize(), onSize))
  }
  const open = async (files: Dropped): Promise<void> => {
    close(...notices.querySelectorAll('.notice:not(:has(form))'))
    const reading = say(`Reading ${nameOfDropped(files)}…`)
    const { models, photographs } = await loadAll(files)
    close(reading)
    models.forEach(take)
    if (photographs.size > 0) onPhotographs(photographs)
    else if (models.length === 0) refuse(nameOfDropped(files), 'It holds no files, or only hidden ones.')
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
      () =>
        refuse('the folder', 'The browser keeps it from this page. Use Add folder, or drop the files that are in it.'),
    )
  })

  const buttons = element(
    'div.adding',
    {},
    ...chooser('Add file', 'Lay another file over this one. For COLMAP, choose all the files of the model.', false),
    ...chooser('Add folder', 'Add the model, or the photographs, in a folder', true),
    element('small', {}, 'or drop one'),
  )
  return { buttons, notices, dismiss }
}
