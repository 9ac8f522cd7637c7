// The buttons over the picture, and their keys.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { UnitVec3 } from '../../algebra/Vec3.js'
import type { Part } from '../part.js'
import { AXES } from '../up.js'
import { button, element } from './dom.js'
import { helpDialog, listenForKeys, type Shortcut } from './keys.js'
import type { CameraList } from './list.js'
import type { OverlayMenu } from './overlayMenu.js'
import type { Stage } from './stage.js'

export interface Actions {
  readonly setUp: (up: UnitVec3 | undefined) => void
  readonly scaleCameras: (factor: number) => void
  readonly escape: () => void
}

const ARROWS: Readonly<Record<string, Vec2>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

/** Follows the system's light or dark, and returns what switches to the other. */
const followTheme = (onChange: () => void): (() => void) => {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const { classList } = document.documentElement
  const set = (isDark: boolean): void => {
    classList.toggle('dark', isDark)
    onChange()
  }
  system.addEventListener('change', () => {
    set(system.matches)
  })
  set(system.matches)
  return () => {
    set(!classList.contains('dark'))
  }
}

export const makeTools = (
  stage: Stage,
  list: CameraList,
  overlays: OverlayMenu,
  actions: Actions,
): { bar: HTMLElement; corner: HTMLElement } => {
  const switchTheme = followTheme(stage.redraw)
  const showHelp = (): void => {
    help.showModal()
  }
  const shortcut = (label: string, keys: readonly string[], description: string, run: Shortcut['run']): Shortcut => ({
    label,
    keys,
    description,
    run,
  })
  const shortcuts = [
    shortcut('F', ['f'], 'Fit the scene', stage.fit),
    shortcut('R', ['r'], 'Reset the view', stage.reset),
    shortcut('← ↑ → ↓', Object.keys(ARROWS), 'Turn; with shift, or in a camera, pan', (key, { shiftKey }) => {
      stage.nudge(ARROWS[key]!, shiftKey)
    }),
    shortcut('+ −', ['+', '=', '-'], 'Zoom', (key) => {
      stage.zoom(key === '-' ? 0.8 : 1.25)
    }),
    shortcut('0', ['0'], 'The whole image of a camera', stage.unzoom),
    shortcut('O', ['o'], 'In a camera: model, observations or lens', overlays.step),
    shortcut('N P', ['n', 'p'], 'Next and previous camera', (key) => {
      list.step(key === 'n' ? 'ArrowDown' : 'ArrowUp')
    }),
    shortcut('Esc', ['Escape'], 'Back out of a camera', actions.escape),
    shortcut('[ ]', ['[', ']'], 'Smaller and larger cameras', (key) => {
      actions.scaleCameras(key === '[' ? 1 / 1.4 : 1.4)
    }),
    shortcut('/', ['/'], 'Find a camera', () => {
      list.filter.focus()
      list.filter.select()
    }),
    shortcut('T', ['t'], 'Light or dark', switchTheme),
    shortcut('?', ['?'], 'This help', showHelp),
  ]
  const help = helpDialog(shortcuts)
  listenForKeys(shortcuts)

  const toggle = (label: string, kind: Part['kind']): HTMLButtonElement => {
    const made = button(label, `Show or hide the ${kind}`, () => {
      const isShown = made.ariaPressed !== 'true'
      made.ariaPressed = String(isShown)
      stage.setShown(kind, isShown)
    })
    return Object.assign(made, { ariaPressed: 'true' })
  }
  const up = element(
    'select',
    { ariaLabel: 'Which way is up', title: 'Which way is up' },
    ...['auto', ...Object.keys(AXES)].map((value) => element('option', { value }, `Up: ${value}`)),
  )
  up.addEventListener('change', () => {
    actions.setUp(AXES[up.value])
  })

  const bar = element(
    'nav.tools',
    { ariaLabel: 'View' },
    element(
      'div.group.views',
      {},
      button('Fit', 'Fit the scene (F)', stage.fit),
      button('Reset', 'Reset the view (R)', stage.reset),
    ),
    overlays.root,
    element('div.group.kinds', {}, toggle('Points', 'points'), toggle('Path', 'path'), toggle('Grid', 'grid'), up),
  )
  const corner = element(
    'div.corner',
    {},
    button('', 'Light or dark (T)', switchTheme, { className: 'theme', ariaLabel: 'Light or dark' }),
    button('?', 'Controls (?)', showHelp, { ariaLabel: 'Controls' }),
    help,
  )
  return { bar, corner }
}
