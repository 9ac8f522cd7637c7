/**
 * Transforms and cameras found from measurements, of which some may be wrong. Each estimate comes with its residuals, its
 * inliers, its covariance and its uncertainty where it will be used, or else with an error that says why the measurements settle none.
 * @module
 */
export { type AlignmentOptions, rigid, similarity } from './alignment.js'
export type { PoseEstimate } from './pose/estimate.js'
export { pose, type PoseOptions } from './pose/index.js'
export { registration, type RegistrationOptions } from './registration/index.js'
export type { EstimateError } from '../solve/errors.js'
export type { Estimate, NoiseOptions, Result } from '../solve/result.js'
export { type Correction, correction, type CorrectionOptions } from './rpc/correction.js'
export { rpc, type RpcOptions } from './rpc/fit.js'
export { rpcFromCamera, type RpcFromCameraOptions } from './rpc/fromCamera.js'
export type { PointList } from './spread.js'
export type { SamplingOptions } from '../solve/consensus.js'
export { leastSquares, type LeastSquaresProblem, type Residual, type UseOptions } from '../solve/leastSquares.js'
export type { LossFunction, LossOptions } from '../solve/losses.js'
export type { KernelOptions, LinearSolver, Progress, SearchOptions, SolverKernels } from '../solve/sparse/options.js'
export { type SparseEstimate, sparseLeastSquares, type SparseOptions } from '../solve/terms/sparseLeastSquares.js'
export { term, type Term, type TermOptions } from '../solve/terms/term.js'
export { type AnyUnknown, unknown, type Unknown, type UnknownOptions } from '../solve/terms/unknown.js'
export { type Manifold, poses, rotations, similarities, vectors } from '../solve/manifolds.js'
export { ransac, type RansacProblem } from '../solve/ransac.js'
export { type CalibrationModel, calibrationModels } from './calibration/models.js'
export { calibration, rigCalibration } from './calibration/index.js'
export { pixelUncertainty } from './calibration/pixelUncertainty.js'
export type * from './calibration/types.js'
