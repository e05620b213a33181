"""The minus technique in NumPy, on a CSV with a header and no missing cells. Reading is not timed.

Only the first removals are made. Removed rows stay in the arrays, so each removal costs the same and the time scales.
"""
import json
import sys
import time

import numpy as np

path, removals = sys.argv[1], int(sys.argv[2])
_, codes = np.unique(np.loadtxt(path, dtype=str, delimiter=",", skiprows=1).T, return_inverse=True)
with open(path) as file:
    columns = codes.astype(np.uint8).reshape(file.readline().count(",") + 1, -1)
weights = sum(np.bincount(column)[column] for column in columns).astype(np.int32)

rows = []
began = time.perf_counter()
for _ in range(removals):
    row = int(weights.argmin())
    rows.append(row + 1)
    weights -= (columns == columns[:, row, None]).sum(axis=0, dtype=np.uint8)
    weights[row] = np.iinfo(np.int32).max
elapsed = time.perf_counter() - began

print(json.dumps({"ms": 1000 * elapsed * len(weights) / removals, "rows": rows}))
