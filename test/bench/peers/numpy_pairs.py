"""Times float32 XᵀX on one thread, for a table made by `adit generate binary`. Reading is not timed."""
import json
import statistics
import sys
import time

import numpy as np
from threadpoolctl import threadpool_info, threadpool_limits

with open(sys.argv[1], "rb") as file:
    width = file.readline().count(b",") + 1
    table = (np.frombuffer(file.read(), np.uint8).reshape(-1, 2 * width)[:, ::2] & 1).astype(np.float32)

times = []
with threadpool_limits(1):
    for _ in range(6):
        began = time.perf_counter()
        table.T @ table
        times.append(1000 * (time.perf_counter() - began))

kernel = next((pool.get("architecture") for pool in threadpool_info()), "default")
print(json.dumps({"ms": statistics.median(times[1:]), "kernel": kernel}))
