import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { boundAction } from './bindings.js'
import type { Contact, GestureOptions, Hand, PointerInput } from './types.js'

/** Two fingers' move. */
export interface Pinch {
  readonly type: 'pinch'
  /** The midpoint before. */
  readonly from: Vec2.Vec2
  /** The midpoint now. */
  readonly to: Vec2.Vec2
  /** The new gap over the old. */
  readonly spread: number
  /** The turn of the line between the fingers, clockwise on the screen. */
  readonly twist: number
}

/** What pointers mean. Every `begin` is followed by one `finish`. */
export type Gesture<Action extends string> =
  | { readonly type: 'begin'; readonly action: Action | 'pinch'; readonly at: Vec2.Vec2; readonly isSwitch: boolean }
  | { readonly type: 'drag'; readonly action: Action; readonly from: Vec2.Vec2; readonly to: Vec2.Vec2 }
  | Pinch
  | { readonly type: 'finish'; readonly action: Action | 'pinch'; readonly cause: 'release' | 'cancel' | 'switch' }
  | { readonly type: 'doubleTap'; readonly at: Vec2.Vec2 }

/** What a control does with fingers, and which actions it allows at present. */
export interface Rules<Action extends string> {
  readonly options: GestureOptions<Action>
  readonly finger: Action
  readonly fingers: Action
  readonly allows: (action: Action | 'pinch') => boolean
}

export type Reading<Action extends string> = readonly [hand: Hand<Action>, gestures: readonly Gesture<Action>[]]

/** A hand that touches nothing. */
export const openHand: Hand<never> = {
  grip: 'none',
  contacts: [],
  action: O.none,
  rest: Vec2.zero,
  press: O.none,
  tap: O.none,
  key: '',
  pixelRatio: 1,
}

const buttons = ['left', 'middle', 'right'] as const

const isMouse = (grip: Hand<string>['grip']): grip is (typeof buttons)[number] =>
  grip === 'left' || grip === 'middle' || grip === 'right'

const meanOf = (contacts: readonly Contact[]): Vec2.Vec2 =>
  contacts.length === 1
    ? contacts[0]!.position
    : Vec2.scale(1 / contacts.length)(contacts.reduce((sum, { position }) => Vec2.add(sum, position), Vec2.zero))

const deviceDistance = (hand: Hand<string>, a: Vec2.Vec2, b: Vec2.Vec2): number => Vec2.distance(a, b) * hand.pixelRatio

/** Finishes the action under way. If the pointers stay down, their next move begins it afresh. */
export const letGo = <A extends string>(hand: Hand<A>, cause: 'release' | 'cancel' | 'switch'): Reading<A> =>
  O.isNone(hand.action)
    ? [hand, []]
    : [{ ...hand, action: O.none }, [{ type: 'finish', action: hand.action.value, cause }]]

const wantedAction = <A extends string>(
  rules: Rules<A>,
  hand: Hand<A>,
  input: PointerInput,
): A | 'pinch' | undefined => {
  const { grip } = hand
  const action = isMouse(grip)
    ? boundAction(rules.options.bindings, grip, input, hand.key)
    : { finger: rules.finger, pinch: 'pinch' as const, fingers: rules.fingers, resting: undefined, none: undefined }[
        grip
      ]
  return action !== undefined && rules.allows(action) ? action : undefined
}

const begin = <A extends string>(hand: Hand<A>, action: A | 'pinch' | undefined, isSwitch: boolean): Reading<A> => {
  const [free, finished] = letGo(hand, 'switch')
  if (action === undefined) return [free, finished]
  const begun: Gesture<A> = { type: 'begin', action, at: meanOf(hand.contacts), isSwitch }
  return [{ ...free, action: O.some(action) }, [...finished, begun]]
}

const gripAfterPress = ({ grip }: Hand<string>, input: PointerInput): Hand<string>['grip'] | undefined => {
  if (input.pointerType !== 'touch') return grip === 'none' ? buttons[input.button ?? 0] : undefined
  if (isMouse(grip)) return undefined
  return grip === 'none' ? 'finger' : grip === 'finger' || grip === 'resting' ? 'pinch' : 'fingers'
}

const press = <A extends string>(rules: Rules<A>, hand: Hand<A>, input: PointerInput, contact: Contact): Reading<A> => {
  const grip = gripAfterPress(hand, input)
  if (grip === undefined) return [hand, []]
  const mayTap = grip === 'left' || grip === 'finger'
  const next: Hand<A> = {
    ...hand,
    grip,
    contacts: [...hand.contacts, contact],
    press: mayTap ? O.some({ time: input.time, position: contact.position }) : O.none,
  }
  return grip === hand.grip ? [next, []] : begin(next, wantedAction(rules, next, input), false)
}

const pinchBetween = (minGap: number, before: readonly Contact[], after: readonly Contact[]): Pinch => {
  const old = Vec2.subtract(before[1]!.position, before[0]!.position)
  const now = Vec2.subtract(after[1]!.position, after[0]!.position)
  const oldGap = Math.max(Vec2.length(old), minGap)
  const gap = Math.max(Vec2.length(now), minGap)
  const sine = Vec2.cross(old, now)
  const cosine = Vec2.dot(old, now)
  return {
    type: 'pinch',
    from: meanOf(before),
    to: meanOf(after),
    spread: oldGap > 0 && gap > 0 ? gap / oldGap : 1,
    // Fingers together have no line between them, and atan2 of two zeros can be π.
    twist: sine === 0 && cosine === 0 ? 0 : Math.atan2(sine, cosine),
  }
}

const move = <A extends string>(rules: Rules<A>, hand: Hand<A>, input: PointerInput, contact: Contact): Reading<A> => {
  const { tapDistance, restartDistance, minFingerGap } = rules.options
  const contacts = hand.contacts.map((old) => (old.id === contact.id ? contact : old))
  const slipped =
    O.isSome(hand.press) && deviceDistance(hand, hand.press.value.position, contact.position) > tapDistance
  const wakes = hand.grip === 'resting' && deviceDistance(hand, hand.rest, contact.position) >= restartDistance
  const next: Hand<A> = { ...hand, contacts, grip: wakes ? 'finger' : hand.grip, press: slipped ? O.none : hand.press }
  const action = wantedAction(rules, next, input)
  if (action === undefined) return [next, []]
  if (O.toUndefined(hand.action) !== action) return begin(next, action, true)
  if (action === 'pinch') return [next, [pinchBetween(minFingerGap * hand.pixelRatio, hand.contacts, contacts)]]
  return [next, [{ type: 'drag', action, from: meanOf(hand.contacts), to: meanOf(contacts) }]]
}

const countTaps = <A extends string>(options: GestureOptions<A>, hand: Hand<A>, input: PointerInput): Reading<A> => {
  const forgetful: Hand<A> = { ...hand, press: O.none, tap: O.none }
  if (O.isNone(hand.press) || input.time - hand.press.value.time > options.tapTime) return [forgetful, []]
  const { position } = hand.press.value
  const isSecond =
    O.isSome(hand.tap) &&
    input.time - hand.tap.value.time <= options.doubleTapTime &&
    deviceDistance(hand, hand.tap.value.position, position) <= options.tapDistance
  return isSecond
    ? [forgetful, [{ type: 'doubleTap', at: [input.x, input.y] }]]
    : [{ ...forgetful, tap: O.some({ time: input.time, position }) }, []]
}

const release = <A extends string>(rules: Rules<A>, hand: Hand<A>, input: PointerInput, id: number): Reading<A> => {
  const contacts = hand.contacts.filter((contact) => contact.id !== id)
  const left = contacts[0]
  if (left && hand.grip === 'fingers') return [{ ...hand, contacts }, []]
  if (left) return letGo({ ...hand, contacts, grip: 'resting', rest: left.position }, 'release')
  const [free, finished] = letGo<A>({ ...hand, contacts, grip: 'none' }, 'release')
  const [next, taps] = countTaps(rules.options, free, input)
  return [next, [...finished, ...taps]]
}

const cancel = <A extends string>(hand: Hand<A>): Reading<A> =>
  letGo({ ...hand, grip: 'none', contacts: [], press: O.none, tap: O.none }, 'cancel')

/** Follows one pointer input, and says what it means. */
export const read = <A extends string>(rules: Rules<A>, hand: Hand<A>, input: PointerInput): Reading<A> => {
  const id = input.pointerId ?? 0
  const isDown = isMouse(hand.grip) !== (input.pointerType === 'touch') && hand.contacts.some((old) => old.id === id)
  // A control that is switched off in mid-drag still owes its `end`.
  if (!rules.options.enabled) return isDown ? cancel(hand) : [hand, []]
  const contact: Contact = { id, position: [input.x, input.y] }
  if (!isDown) return input.type === 'pointerdown' ? press(rules, hand, input, contact) : [hand, []]
  switch (input.type) {
    case 'pointerdown': {
      // Its release never arrived.
      const [free, finished] = cancel(hand)
      const [next, begun] = press(rules, free, input, contact)
      return [next, [...finished, ...begun]]
    }
    case 'pointermove':
      return move(rules, hand, input, contact)
    case 'pointerup':
      return release(rules, hand, input, id)
    case 'pointercancel':
      return cancel(hand)
  }
}
