import { agreementLaws, checkLaws } from '../../../laws/index.js'

/** The kinds of fault that are planted, each with a public report of one. */
export const REPORTS = {
  'division by zero': 'https://github.com/svenstaro/bvh/issues/140',
  'fixed epsilon': 'https://github.com/jbikker/tinybvh/pull/283',
  'missed case': 'https://github.com/MonoGame/MonoGame/issues/7581',
  'sign of a quaternion': 'https://github.com/spnda/fastgltf/issues/108',
  convention: 'https://github.com/colmap/colmap/issues/2883',
  'wrong term': 'https://github.com/hku-mars/livox_camera_calib/issues/12',
  derivative: 'https://github.com/opencv/opencv/issues/6030',
  'half pixel': 'https://github.com/kornia/kornia/issues/4263',
  'too few digits': 'https://github.com/opencv/opencv/issues/6091',
  aliasing: 'https://github.com/recp/cglm/issues/3',
}

/** `lawsOf` gives the laws of the plain code, or of that code with a fault. `faults` has the kind of each. */
export const switched = (set, name, lawsOf, faults = {}) => ({
  set,
  name,
  right: () => lawsOf(),
  faults: Object.entries(faults).map(([fault, kind]) => ({ fault, kind, laws: () => lawsOf(fault) })),
})

/** The same, where each fault is its kind and the code that has it. */
export const rewritten = (set, name, lawsOf, right, faults = {}) =>
  switched(
    set,
    name,
    (fault) => lawsOf(fault ? faults[fault][1] : right),
    Object.fromEntries(Object.entries(faults).map(([fault, [kind]]) => [fault, kind])),
  )

export const operation = (name, right, faults) =>
  rewritten('agreementLaws', name, (code) => agreementLaws({ [name]: code }), right, faults)

export const switchedOperation = (name, make, faults) =>
  switched('agreementLaws', name, (fault) => agreementLaws({ [name]: make(fault) }), faults)

/** On how many of the first seeds a law breaks, at the default number of runs. */
export const timesBroken = (laws, seeds) =>
  Array.from({ length: seeds }, (_, seed) => seed).filter((seed) =>
    Object.entries(laws).some(([name, law]) => checkLaws({ [name]: law }, { seed, endOnFailure: true }).length > 0),
  ).length
