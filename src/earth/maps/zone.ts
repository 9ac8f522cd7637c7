/** One of UTM's strips, which are 6° wide and numbered eastward from 1, at the antimeridian, to 60. */
export interface Zone {
  readonly number: number
  /** In the south, northings count from 10,000 km south of the equator. */
  readonly hemisphere: 'north' | 'south'
}

/** The radius of a circle as long as a meridian's ellipse, times UTM's scale of 0.9996. */
export const UTM_RADIUS = 6364902.166165087

export const FALSE_EASTING = 500_000

export const falseNorthingOf = ({ hemisphere }: Zone): number => (hemisphere === 'south' ? 10_000_000 : 0)

/** NaN for a zone that does not exist. */
export const meridianOf = ({ number }: Zone): number =>
  Number.isInteger(number) && number >= 1 && number <= 60 ? 6 * number - 183 : NaN
