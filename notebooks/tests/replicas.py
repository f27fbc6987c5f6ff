"""Prints a sweep file that holds many independent copies of a small sweep.

A point's walks are seeded by its parameters, and quenched rates by their law. So rates that differ
by 1e-9 give the same physics from other random numbers. REPLICAS sets the number of copies.
"""

import os

shifts = [copy * 1e-9 for copy in range(int(os.environ.get("REPLICAS", "80")))]
print(f"""
steps = 256
batches = 40
batch_size = 25

[[grid]]
q = {[0.3 + shift for shift in shifts]}

[[grid]]
agents = [1, 2, 4]
q = [{", ".join(f"{{uniform = [0, {0.2 + shift}]}}" for shift in shifts)}]

[measure]
times = [16, 23, 32, 45, 64, 90, 128, 181]
fluctuations = true
""")
