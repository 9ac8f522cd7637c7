// A covariance records the intrinsics that it is about, so that no change to a camera can leave a stale one in force.
import type { Vec2 } from '../../algebra/Vec2.js'
import { toParameters } from '../../camera/lens/parameters.js'
import type { Camera } from '../../camera/types.js'
import type { Uncertainty } from './reconstruction.js'
import type { NamedCamera } from './types.js'

const intrinsicsOf = (camera: Camera): readonly number[] =>
  camera.kind === 'pinhole' ? [...camera.focal, ...camera.principalPoint, ...toParameters(camera.lens)] : []

/**
 * Gives a camera the covariance of its intrinsics as they are now: of fx, fy, cx, cy and then `Lens.toParameters`.
 * alidade's own formats store it.
 */
export const withCovariance =
  (covariance: Uncertainty['covariance']) =>
  <C extends Camera>(named: NamedCamera<C>): NamedCamera<C> => ({
    ...named,
    uncertainty: { parameters: intrinsicsOf(named.camera), covariance },
  })

/** The covariance of a camera's intrinsics, if it has one and they have not been changed since. */
export const covarianceOf = ({ camera, uncertainty }: NamedCamera): Uncertainty['covariance'] | undefined =>
  uncertainty && uncertainty.parameters.join() === intrinsicsOf(camera).join() ? uncertainty.covariance : undefined

/** For a camera whose intrinsics are replaced. */
export const withoutUncertainty = <C extends Camera>(named: NamedCamera<C>): NamedCamera<C> => {
  const { uncertainty, ...rest } = named
  return uncertainty ? rest : named
}

/** `after` with the covariance of `before`, whose image was scaled by `factor`. A lens's terms know no pixels. */
export const withCovarianceScaled = (before: NamedCamera, after: NamedCamera, factor: Vec2): NamedCamera => {
  const scaleOf = (index: number): number => (index < 4 ? factor[index % 2]! : 1)
  const scaled = covarianceOf(before)?.map((row, i) => row.map((entry, j) => entry * scaleOf(i) * scaleOf(j)))
  return scaled ? withCovariance(scaled)(after) : withoutUncertainty(after)
}
