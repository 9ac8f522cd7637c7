// The choice of what lies over a camera's image, and the key to its colours.
import { colourOfClass } from '../errors.js'
import type { Key, OverlayName } from '../overlays.js'
import { element } from './dom.js'

/** The overlays of the camera that is looked through, and the one that is shown. */
export interface OverlayChoice {
  readonly names: readonly OverlayName[]
  readonly name: OverlayName
  readonly key?: Key
}

export interface OverlayMenu {
  readonly root: HTMLElement
  readonly key: HTMLElement
  readonly show: (choice: OverlayChoice | undefined) => void
  /** Chooses the next one, round and round. */
  readonly step: () => void
}

const scaleOf = ({ limits, opacity }: Key): HTMLElement =>
  element(
    'div.scale',
    {},
    ...[...limits, 'px'].map((limit, i) => {
      const band = element('span', {}, element('small', {}, String(limit)))
      band.style.setProperty('--hue', `var(--${colourOfClass(i)})`)
      band.style.setProperty('--strength', `${100 * opacity}%`)
      return band
    }),
  )

export const makeOverlayMenu = (onChoose: (name: OverlayName) => void): OverlayMenu => {
  const choose = (): void => {
    onChoose(menu.value as OverlayName)
  }
  const menu = element('select', { ariaLabel: 'Over the image', title: 'Over the image (O)', onchange: choose })
  const [root, key] = [
    element('div.group.overlays', { hidden: true }, menu),
    element('section.key', { hidden: true, ariaLabel: 'Key' }),
  ]
  const show: OverlayMenu['show'] = (choice) => {
    const { names = [], name, key: shown } = choice ?? {}
    root.hidden = names.length < 2
    menu.replaceChildren(...names.map((value) => element('option', { value, selected: value === name }, value)))
    key.hidden = !shown
    key.replaceChildren(...(shown ? [element('p', {}, shown.text), scaleOf(shown)] : []))
  }
  const step = (): void => {
    if (root.hidden) return
    menu.selectedIndex = (menu.selectedIndex + 1) % menu.length
    choose()
  }
  return { root, key, show, step }
}
