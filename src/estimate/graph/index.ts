import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as Rigid from '../../motion/Rigid.js'
import { indicesTo } from '../../numeric/spacing.js'
import { allOf, type Check, checkPositive, type EstimateError, passed, refuse, tooFew } from '../../solve/errors.js'
import { LOSSES, type LossFunction } from '../../solve/losses.js'
import type { Cofactors } from '../../solve/sparse/options.js'
import { rmsOf } from '../../solve/uncertainty.js'
import * as Uncertain from '../Uncertain.js'
import { checkConnected } from './connection.js'
import { converged, type Fit, fit } from './fit.js'
import { type Graph, graphOf, poseAt, type Poses, posesOf, quoted, selected } from './graph.js'
import { relaxationOf } from './relaxation.js'
import { indicesOf, noiseFactorOf, type Round, type Screening } from './rounds.js'
import { fitAgreeing, fitAll } from './screening.js'
import { costOf, residualsOf } from './terms.js'
import type { NamedPoses, PoseGraphEstimate, PoseGraphOptions, PoseLink } from './types.js'

const MOST_LINKS = 2_000_000

const checkOptions = ({ loss, threshold }: PoseGraphOptions, count: number): Check =>
  allOf(
    checkPositive({ threshold }),
    loss === undefined || Object.hasOwn(LOSSES, loss)
      ? passed
      : refuse('invalid', `loss must be one of ${Object.keys(LOSSES).join(', ')}`),
    count > 0 ? passed : tooFew('a pose graph', 1, 'link', count),
    count <= MOST_LINKS
      ? passed
      : refuse('too-large', `a pose graph takes at most ${MOST_LINKS} links, but there are ${count}`),
  )

/** Links say nothing of where the whole lies, so at least one pose is held. */
const heldFor = ({ held = {}, initial = {} }: PoseGraphOptions, links: readonly PoseLink[]): NamedPoses => {
  if (Object.keys(held).length > 0) return held
  for (const { from, to } of links)
    for (const name of [to, from]) if (Object.hasOwn(initial, name)) return { [name]: initial[name]! }
  return { [links[0]!.to]: Rigid.identity }
}

const checkNames = ({ names }: Graph, wanted: readonly string[]): Check => {
  const known = new Set(wanted.length > 0 ? names : [])
  const unknown = wanted.find((name) => !known.has(name))
  return unknown === undefined
    ? passed
    : refuse('invalid', `covariancesOf has ${quoted(unknown)}, but no link has that name`)
}

const startFor = ({ graph, relaxation }: Screening, initial: NamedPoses = {}): E.Either<EstimateError, Poses> => {
  const [own, free] = [relaxation.solve(), graph.names.slice(graph.held)]
  if (!free.every((name) => Object.hasOwn(initial, name))) return E.right(own)
  return E.map((poses: Poses) => {
    const given = own.slice()
    given.set(poses, 7 * graph.held)
    return costOf(graph, given) < costOf(graph, own) ? given : own
  })(posesOf(initial, free, 'initial'))
}

/** Goes on from the links that agree, with every link that is not trusted under a robust loss. */
const soften = (
  screening: Screening,
  loss: LossFunction,
  { found, threshold, kept }: Round,
): E.Either<EstimateError, Round> => {
  const { graph, search, relaxation } = screening
  const [trusted, others] = [indicesOf(graph.trusted), indicesTo(graph.count).filter((link) => !graph.trusted[link])]
  const groups = [{ links: selected(graph, trusted) }, { links: selected(graph, others), loss, threshold }]
  return pipe(
    fit(graph, found.value, search, relaxation.positions, groups),
    E.flatMap(converged),
    E.map((soft: Fit): Round => ({ kept, threshold, found: soft, residuals: residualsOf(graph, soft.value) })),
  )
}

const fitBy = (screening: Screening, loss: LossFunction | undefined, start: Poses): E.Either<EstimateError, Round> => {
  if (loss === 'squared') return E.tap(fitAll(screening, start), ({ found }) => converged(found))
  const agreeing = fitAgreeing(screening, start)
  return loss === undefined ? agreeing : E.flatMap(agreeing, (round) => soften(screening, loss, round))
}

const covariancesIn = (
  { names, held }: Graph,
  found: Fit,
  wanted: readonly string[],
): E.Either<EstimateError, PoseGraphEstimate['covariances']> => {
  if (wanted.length === 0) return E.right({})
  const blocks = new Map(names.map((name, node) => [name, node - held]))
  const covarianceOf = (cofactors: Cofactors, block: number): Uncertain.Covariance =>
    block < 0 ? Uncertain.identity.covariance : cofactors.of([block])
  return E.map((cofactors: Cofactors) =>
    Object.fromEntries(wanted.map((name) => [name, covarianceOf(cofactors, blocks.get(name)!)])),
  )(found.cofactors())
}

const estimateOf = (graph: Graph, round: Round, covariances: PoseGraphEstimate['covariances']): PoseGraphEstimate => {
  const [inliers, residuals] = [indicesOf(round.kept), Array.from(round.residuals)]
  const residual = rmsOf(residuals, inliers)
  return {
    value: Object.fromEntries(graph.names.map((name, node) => [name, poseAt(round.found.value, node)])),
    inliers,
    residuals,
    residual,
    noiseFactor: noiseFactorOf(graph, inliers.length, inliers.length * residual * residual),
    covariances,
  }
}

/**
 * The pose of each named frame in one world, from measured poses between them, such as odometry and loop closures. Each
 * link counts by its covariance, no guess is needed, and links that contradict the rest are left out.
 * @example
 * // Two steps of 1 m, and a direct measurement that makes them 2.03 m.
 * const link = (from: string, to: string, x: number) =>
 *   ({ from, to, pose: Uncertain.pose(Rigid.fromTranslation([x, 0, 0]), { angle: 0.01, distance: 0.02 }) })
 * const found = Estimate.poseGraph()([link('b', 'a', 1), link('c', 'b', 1), link('c', 'a', 2.03)])
 * assert.ok(E.isRight(found) && Math.abs(found.right.value['c']!.translation[0] - 2.02) < 1e-9)
 */
export const poseGraph =
  (options: PoseGraphOptions = {}) =>
  (links: readonly PoseLink[]): E.Either<EstimateError, PoseGraphEstimate> => {
    const { initial, loss, threshold, covariancesOf = [], kernels, maxIterations, onProgress } = options
    return pipe(
      checkOptions(options, links.length),
      E.flatMap(() => graphOf(links, heldFor(options, links))),
      E.tap((graph) => allOf(checkConnected(graph), checkNames(graph, covariancesOf))),
      E.flatMap((graph) => {
        const search = { kernels, maxIterations, onProgress }
        const screening: Screening = { graph, threshold, search, relaxation: relaxationOf(graph, kernels?.panels) }
        return pipe(
          startFor(screening, initial),
          E.flatMap((start) => fitBy(screening, loss, start)),
          E.flatMap((round) =>
            E.map((covariances: PoseGraphEstimate['covariances']) => estimateOf(graph, round, covariances))(
              covariancesIn(graph, round.found, covariancesOf),
            ),
          ),
        )
      }),
    )
  }
