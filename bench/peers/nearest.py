"""SciPy's k-d tree: building it, or one query of all the points at once."""

from scipy.spatial import cKDTree

import peer

points = peer.array("points", 3)
queries = peer.array("queries", 3)

if peer.settings["timed"] == "build":
    peer.report(lambda: cKDTree(points), lambda tree: tree.query(queries[:100])[0])
else:
    tree = cKDTree(points)
    peer.report(lambda: tree.query(queries, k=peer.settings["count"]), lambda answer: answer[0])
