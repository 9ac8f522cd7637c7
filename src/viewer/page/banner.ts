// The bar under the picture of a camera.
import { type Entry, nameOf } from '../layer.js'
import { button, element } from './dom.js'

export interface BannerActions {
  readonly step: (key: 'ArrowUp' | 'ArrowDown') => void
  readonly leave: () => void
  /** How much of the model shows over the photograph, from 0 to 1. */
  readonly fade: (opacity: number) => void
}

export interface Banner {
  readonly root: HTMLElement
  readonly show: (entry: Entry | undefined, hasPhotograph: boolean) => void
}

/** `home` takes the focus when the bar closes with it, if what had it before is gone. */
export const makeBanner = ({ step, leave, fade }: BannerActions, home: () => HTMLElement): Banner => {
  const name = element('span.name', { role: 'status' })
  const slider = element('input', {
    type: 'range',
    min: '0',
    max: '1',
    step: '0.05',
    value: '1',
    ariaLabel: 'The model over the photograph',
    title: 'The model over the photograph',
  })
  slider.addEventListener('input', () => {
    fade(slider.valueAsNumber)
  })
  const arrow = (label: string, title: string, key: 'ArrowUp' | 'ArrowDown'): HTMLElement =>
    button(label, title, step.bind(undefined, key), { ariaLabel: title })
  const root = element(
    'div.banner.group',
    { hidden: true },
    arrow('‹', 'Previous camera (P)', 'ArrowUp'),
    arrow('›', 'Next camera (N)', 'ArrowDown'),
    name,
    slider,
    button('Back', 'Back to the scene (Esc)', leave),
  )
  let before: Element | null = null
  const show: Banner['show'] = (entry, hasPhotograph) => {
    if (root.hidden) before = document.activeElement
    if (!entry && root.contains(document.activeElement))
      (before?.isConnected && before !== document.body ? (before as HTMLElement) : home()).focus()
    root.hidden = !entry
    slider.hidden = !hasPhotograph
    fade(hasPhotograph ? slider.valueAsNumber : 1)
    name.replaceChildren(element('small', {}, 'Through '), element('span', {}, entry && nameOf(entry)))
  }
  return { root, show }
}
