// What a command has read. Readers find sidecars, tiles and the parts of a model for themselves, so no list of a
// command's options could name all its inputs.
import { AsyncLocalStorage } from 'node:async_hooks'

/** How much a camera file holds of each thing that an edit can leave out. */
export type Amounts = Readonly<Record<'camera' | 'point' | 'observation', number>>

/** The files that one reader opened. */
export interface Input {
  readonly files: Set<string>
  /** Present if they are a camera file, whose own file is then the first. */
  model?: { readonly path: string; readonly format: string; readonly amounts: Amounts }
}

const record = new AsyncLocalStorage<Input[]>()

/** Runs the work, within which `inputsSoFar` gives what it has read. */
export const recordingInputs = <A>(work: () => A): A => record.run([], work)

/** A new entry in the record, for the caller to fill. */
export const startInput = (): Input => {
  const input = { files: new Set<string>() }
  record.getStore()?.push(input)
  return input
}

/** In the order in which they were opened. */
export const inputsSoFar = (): readonly Input[] => [...(record.getStore() ?? [])]
