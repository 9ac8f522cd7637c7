import { BadCall } from '../failure.js'

/** A flag and its value, and then the flags that it serves and the value of any of those. */
type Need = readonly [flag: string, value: unknown, served: string, needed: unknown]

/** Refuses a flag that would do nothing, because the one that it serves is not given. */
export const checkNeeds = (needs: readonly Need[]): void => {
  const idle = needs.find(([, value, , needed]) => value !== undefined && needed === undefined)
  if (idle) throw new BadCall(`${idle[0]} is for ${idle[2]}`)
}
