import { printable } from '../../text/wording.js'

type Child = Node | string | false | undefined

/** An element, from its tag and classes as in `'button.quiet'`. Strings become text and never markup. */
export const element = <Tag extends keyof HTMLElementTagNameMap>(
  selector: Tag | `${Tag}.${string}`,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] => {
  const [tag, ...classes] = selector.split('.')
  const made = Object.assign(document.createElement(tag as Tag), properties)
  if (classes.length > 0) made.classList.add(...classes)
  for (const child of children) if (child) made.append(typeof child === 'string' ? printable(child) : child)
  return made
}

export const button = (
  label: string,
  title: string,
  onclick: () => void,
  more?: Partial<HTMLButtonElement>,
): HTMLButtonElement => element('button', { type: 'button', title, onclick, ...more }, label)

export const closeButton = (label: string, onclick: () => void): HTMLButtonElement =>
  button('×', label, onclick, { className: 'close', ariaLabel: label })

/** A title, and the button that closes what it heads. */
export const heading = (title: string, closeLabel: string, onClose: () => void): HTMLElement =>
  element('header', {}, element('h2', {}, title), closeButton(closeLabel, onClose))

/** A term, and what is said of it. */
export type Row = readonly [term: Child, value: Child]

/** The children of a `dl`. */
export const terms = (rows: readonly Row[]): HTMLElement[] =>
  rows.flatMap(([term, value]) => [element('dt', {}, term), element('dd', {}, value)])

export const hasFocus = (part: Element): boolean => part.contains(document.activeElement)

/** Gives an element and all within it one of the files' colours, as `--hue`. */
export const tinted = <E extends HTMLElement>(target: E, hue: number): E => {
  target.style.setProperty('--hue', `var(--hue-${hue})`)
  return target
}

/** Calls `work` once before the next frame, however often it is asked for. */
export const oncePerFrame = (work: () => void): (() => void) => {
  let isDue = false
  return () => {
    if (isDue) return
    isDue = true
    requestAnimationFrame(() => {
      isDue = false
      work()
    })
  }
}
