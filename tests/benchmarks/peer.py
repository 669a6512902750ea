"""Time pyDecision's `todim_method` on the matrices in an .npz file. Runs in the peer's own environment."""

import importlib.metadata
import json
import runpy
import sys
import time

import numpy as np

# Loading the one file spares the many packages that the rest of pyDecision imports.
package = importlib.metadata.distribution("pyDecision")
todim_method = runpy.run_path(package.locate_file("pyDecision/algorithm/todim.py"))["todim_method"]

seconds, scores = 0.0, None
for matrix in np.load(sys.argv[1]).values():
    shares = matrix / matrix.sum(axis=0)
    diversity = 1 + (shares * np.log(shares)).sum(axis=0) / np.log(len(matrix))
    began = time.perf_counter()
    scores = todim_method(matrix, ["max"] * matrix.shape[1], diversity, graph=False, verbose=False)
    seconds += time.perf_counter() - began
print(json.dumps({"version": package.version, "seconds": seconds, "scores": scores.tolist()}))
