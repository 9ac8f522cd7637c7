import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type * as Constraint from '../../../scene/Constraint.js'
import * as Frame from '../../../scene/Frame.js'
import { areInTurn, attachmentsOf } from '../../../scene/frame/parents.js'
import * as Path from '../../../scene/Path.js'
import { quote } from '../../../text/wording.js'
import { convert } from '../../description/adapters.js'
import type { Description, TypeOf } from '../../description/description.js'
import { array } from '../../description/lists.js'
import { named } from '../../description/names.js'
import { defaulted, struct, union } from '../../description/records.js'
import { literal, number, string } from '../../description/scalars.js'
import { unitQuat, unitVec3 } from '../algebra.js'
import { rigid, trajectory } from '../motion.js'

const freedom: Description<Constraint.Freedom> = /* @__PURE__ */ union('kind', [
  struct({ kind: literal('free', 'forbidden') }),
  struct({ kind: literal('axis', 'plane'), direction: unitVec3 }),
])

const axes = /* @__PURE__ */ pipe(
  union('kind', [struct({ kind: literal('local', 'world') }), struct({ kind: literal('camera'), rotation: unitQuat })]),
  convert(
    (stored) => E.right<string, Constraint.AxisPlane['axes']>(stored.kind === 'camera' ? stored.rotation : stored.kind),
    (value) => (typeof value === 'string' ? { kind: value } : { kind: 'camera' as const, rotation: value }),
  ),
)

const customAmong = (known: readonly Constraint.Constraint[]): Description<Constraint.Custom> => {
  const customs = known.flatMap(({ filters }) => filters).filter((filter) => filter.kind === 'custom')
  return pipe(
    struct({ kind: literal('custom'), name: string }),
    convert(
      ({ name }) =>
        E.fromNullable(`the custom filter ${quote(name)} is not among those given to the description`)(
          customs.find((filter) => filter.name === name),
        ),
      ({ kind, name }) => ({ kind, name }),
    ),
  )
}

/** Functions cannot be stored, so a custom filter is kept by its name, and found again among the `custom` given here. */
export const constraint = (custom: readonly Constraint.Constraint[] = []): Description<Constraint.Constraint> => {
  const axisPlane = struct({ kind: literal('axisPlane'), axes, translation: freedom, rotation: freedom })
  return struct({ filters: array(union('kind', [axisPlane, customAmong(custom)])) })
}

/** One frame. `custom` is as for `constraint`. */
export const frame = (custom: readonly Constraint.Constraint[] = []): Description<Frame.Frame> =>
  struct({ pose: rigid, parentToWorld: rigid, constraint: defaulted(constraint(custom), { filters: [] }) })

const linkPose = /* @__PURE__ */ union('kind', [
  struct({ kind: literal('fixed'), pose: rigid }),
  struct({ kind: literal('moving'), trajectory }),
  struct({ kind: literal('reparented'), trajectory, former: array(struct({ parent: string, pose: trajectory })) }),
])

type Motion = Pick<Frame.Link, 'pose' | 'former'>

const toMotion = (stored: TypeOf<typeof linkPose>): Motion =>
  stored.kind === 'fixed'
    ? { pose: stored.pose }
    : { pose: stored.trajectory, former: stored.kind === 'reparented' ? stored.former : undefined }

const fromMotion = ({ pose, former }: Motion): TypeOf<typeof linkPose> => {
  if ('rotation' in pose) return { kind: 'fixed', pose }
  return former ? { kind: 'reparented', trajectory: pose, former } : { kind: 'moving', trajectory: pose }
}

/** Stored as a list of links, with no loop and no frame twice. `custom` is as for `constraint`. */
export const frameHierarchy = (custom: readonly Constraint.Constraint[] = []): Description<Frame.Hierarchy> => {
  const limits = defaulted(constraint(custom), { filters: [] })
  const stored = struct({ links: array(struct({ name: string, parent: string, pose: linkPose, constraint: limits })) })
  return convert<TypeOf<typeof stored>, Frame.Hierarchy>(
    (value) => {
      const links = value.links.map((link) => ({ ...link, ...toMotion(link.pose) }))
      const muddled = links.find((link) => !areInTurn(attachmentsOf(link)))
      return muddled
        ? E.left(`the samples of ${quote(muddled.name)} under each parent must come before those under the next`)
        : Frame.fromLinks(links)
    },
    (hierarchy) => ({ links: Frame.toLinks(hierarchy).map((link) => ({ ...link, pose: fromMotion(link) })) }),
  )(stored)
}

/** At least one key frame, none earlier than the one before. */
export const path: Description<Path.Path> = /* @__PURE__ */ named(
  'Path',
  /* @__PURE__ */ convert<Path.Path, Path.Path>(
    ({ keyFrames }) =>
      E.fromOption(() => 'expected at least one key frame, and times that never decrease')(
        Path.fromKeyFrames(keyFrames),
      ),
    (value) => value,
  )(struct({ keyFrames: array(struct({ time: number, pose: rigid })) })),
)
