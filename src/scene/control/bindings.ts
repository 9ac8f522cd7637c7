import { definedIn } from '../../algebra/record.js'
import type { Binding, Button, DeviceInput, GestureOptions, Trigger } from './types.js'

/** The gesture options of every control, but for its bindings. */
export const gestureDefaults: Omit<GestureOptions<never>, 'bindings'> = {
  enabled: true,
  tapTime: 250,
  doubleTapTime: 300,
  tapDistance: 24,
  restartDistance: 32,
  minFingerGap: 12,
}

/** `base` with the given parts. */
export const override = <A extends object>(base: A, parts: Partial<A>): A => ({ ...base, ...definedIn(parts) })

/** The action bound to a button under the keys that are held. Ctrl wins over shift, and shift over any other. */
export const boundAction = <Action extends string>(
  bindings: readonly Binding<Action>[],
  button: Button,
  input: DeviceInput,
  heldKey: string,
): Action | undefined => {
  const held = input.ctrlKey || input.metaKey ? 'ctrl' : input.shiftKey ? 'shift' : heldKey
  let plain: Action | undefined
  for (const binding of bindings) {
    if (binding.button !== button) continue
    if (binding.modifier === undefined) plain = binding.action
    else if (binding.modifier === held) return binding.action
  }
  return plain
}

/** The state with the given bindings, or none, in place of what a trigger had. */
export const rebind = <Action extends string, State extends { readonly options: GestureOptions<Action> }>(
  state: State,
  { button, modifier }: Trigger,
  ...added: readonly Binding<Action>[]
): State => {
  const others = state.options.bindings.filter((old) => old.button !== button || old.modifier !== modifier)
  return { ...state, options: { ...state.options, bindings: [...others, ...added] } }
}
