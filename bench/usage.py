"""Runs a command, then prints its wall seconds, CPU seconds and peak resident bytes on a last line.

Java cannot ask what a finished process used, and time(1) has other flags on each system.
"""
import resource
import subprocess
import sys
import time

start = time.perf_counter()
status = subprocess.call(sys.argv[1:])
wall = time.perf_counter() - start
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(status)
