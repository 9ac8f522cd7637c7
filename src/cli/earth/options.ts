import { BadCall } from '../failure.js'

export interface EarthOptions {
  readonly dem?: string
  readonly demCrs?: string
  readonly geoid?: string
  readonly crs?: string
  /** The system of a model that is in map coordinates. */
  readonly worldCrs?: string
  /** What a model's heights are above, if its file leaves that open: `ellipsoid`, `egm96` or the file of a geoid. */
  readonly altitudes?: string
  readonly geojson?: boolean
}

export const namesEcef = (crs: string): boolean => /^(ecef|(epsg:)?4978)$/i.test(crs)

/** For heights of no known datum that would meet `other`, which has one. */
export const refusalOfAltitudes = (path: string, other: string): BadCall =>
  new BadCall(
    `${path} does not say whether its altitudes are above sea level or the ellipsoid, which lie up to 100 m apart, and ${other} needs to know; pass --altitudes egm96, --altitudes FILE with the grid of another geoid, or --altitudes ellipsoid`,
  )

/** The first option given that needs a place on the Earth. Without one, no code for that is loaded. */
export const earthFlagIn = (options: EarthOptions): string | undefined => {
  if (options.demCrs !== undefined && options.dem === undefined) throw new BadCall('--dem-crs needs --dem')
  return (['dem', 'geoid', 'crs', 'geojson'] as const)
    .filter((name) => options[name] !== undefined)
    .map((name) => `--${name}`)[0]
}
