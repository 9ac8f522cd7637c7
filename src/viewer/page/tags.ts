// The labels over the picture, each with a line to what it names.
import * as Vec2 from '../../algebra/Vec2.js'
import { type Lettering, type Rectangle, type Sheet, type Tag, tagsOf } from '../labels.js'
import { element } from './dom.js'

/** In CSS pixels. A longer name is cut at its start. */
const [MOST_WIDTH, HEIGHT, PADDING] = [190, 17, 10]

const elementsOf = ({ label: { text, colour }, box: [corner, far], leader: [from, to] }: Tag): HTMLElement[] => {
  const [words, line, run] = [element('span.name', {}, text), element('i'), Vec2.subtract(to, from)]
  const at = ([x, y]: Vec2.Vec2): string => `${x}px ${y}px`
  Object.assign(words.style, { translate: at(corner), width: `${far[0] - corner[0]}px` })
  Object.assign(line.style, {
    translate: at(from),
    width: `${Vec2.length(run)}px`,
    rotate: `${Math.atan2(run[1], run[0])}rad`,
  })
  for (const { style } of [words, line]) style.setProperty('--hue', `var(--${colour})`)
  return [line, words]
}

export interface Tags {
  readonly root: HTMLElement
  readonly show: (lettering: Lettering, sheet: Pick<Sheet, 'placeOf' | 'size'>) => void
}

/** They keep clear of the buttons and notes that share their parent. */
export const makeTags = (): Tags => {
  const root = element('div.tags')
  const ruler = element('canvas').getContext('2d')
  const sizeOf = (text: string): Vec2.Vec2 => [
    Math.min(Math.ceil(ruler?.measureText(text).width ?? Infinity) + PADDING, MOST_WIDTH),
    HEIGHT,
  ]
  const coveredOf = (parent: HTMLElement): Rectangle[] => {
    const { x, y } = parent.getBoundingClientRect()
    return Array.from(parent.querySelectorAll('.group, .caption, .compass b'), (cover) => {
      const { left, top, right, bottom } = cover.getBoundingClientRect()
      return [
        [left - x, top - y],
        [right - x, bottom - y],
      ]
    })
  }
  const show: Tags['show'] = (lettering, sheet) => {
    root.replaceChildren()
    if (lettering.labels.length === 0) return
    const { fontSize, fontFamily } = getComputedStyle(root)
    if (ruler) ruler.font = `${fontSize} ${fontFamily}`
    root.append(...tagsOf(lettering, { ...sheet, sizeOf, covered: coveredOf(root.parentElement!) }).flatMap(elementsOf))
  }
  return { root, show }
}
