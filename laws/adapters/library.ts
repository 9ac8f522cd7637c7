/** A library that has these exports. Their own types are not named, so that they need not be installed. */
export type Library<Names extends string> = Readonly<Record<Names, object>>

/** The components of a vector that has them as fields. */
export const xyz = ({ x, y, z }: Readonly<Record<'x' | 'y' | 'z', number>>): number[] => [x, y, z]

export const xyzw = (q: Readonly<Record<'x' | 'y' | 'z' | 'w', number>>): number[] => [...xyz(q), q.w]
