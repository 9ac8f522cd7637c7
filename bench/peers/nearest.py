"""pykdtree: building it if the count is 0, and otherwise one query of all the points at once."""

from pykdtree.kdtree import KDTree

import peer

points = peer.array("points", 3).astype(peer.settings["precision"])
queries = peer.array("queries", 3).astype(peer.settings["precision"])

if peer.settings["count"] == 0:
    peer.report(lambda: KDTree(points), lambda tree: tree.query(queries)[0])
else:
    tree = KDTree(points)
    peer.report(lambda: tree.query(queries, k=peer.settings["count"]), lambda answer: answer[0])
