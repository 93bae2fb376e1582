"""stopwatch.py COMMAND...: run it, then print its wall time, CPU time and peak memory in MB.

A process starts with its parent's peak memory on its account, so that parent must be this small.
"""

import resource
import subprocess
import sys
import time

start = time.perf_counter()
code = subprocess.call(sys.argv[1:], stdout=sys.stderr)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
sys.exit(code)
