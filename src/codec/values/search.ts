import * as E from 'fp-ts/lib/Either.js'
import * as ClusterTree from '../../search/ClusterTree.js'
import { convert, refine } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { array } from '../description/lists.js'
import { struct } from '../description/records.js'
import { limit } from '../description/scalars.js'

/** A tree is walked by recursion, a level at a time. */
const MOST_LEVELS = 1000

const radii = /* @__PURE__ */ refine(
  (levels: readonly number[]) => levels.length <= MOST_LEVELS,
  `expected at most ${MOST_LEVELS} levels`,
)(array(limit))

/**
 * A tree of described items. A function cannot be stored, so give the metric again. Only the radii and the items are
 * kept: decoding builds the same tree anew, which no damaged file can make answer wrongly.
 */
export const clusterTree = <A>(
  item: Description<A>,
  metric: ClusterTree.Metric<NoInfer<A>>,
): Description<ClusterTree.ClusterTree<A>> =>
  convert(
    (stored: { readonly radii: readonly number[]; readonly items: readonly A[] }) =>
      E.right(ClusterTree.fromArray({ metric, radii: stored.radii })(stored.items)),
    (tree) => ({ radii: tree.radii, items: ClusterTree.toArray(tree) }),
  )(struct({ radii, items: array(item) }))
