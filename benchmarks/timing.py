"""Measures whole processes."""

import os
import statistics
import subprocess
import sys
import time

# With NODE_EXTRA_CA_CERTS set, Node.js takes some 40 ms longer to start.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("NODE_")}


def medians(commands, rounds):
    """Each command's median time in seconds. They take turns, so noise hits all alike, and must end in the same word."""
    seconds = {name: [] for name in commands}
    answers = set()
    for _ in range(rounds):
        for name, command in commands.items():
            start = time.perf_counter()
            output = subprocess.check_output(command, env=ENVIRONMENT)
            seconds[name].append(time.perf_counter() - start)
            answers.add(tuple(output.split()[-1:]))
    if len(answers) > 1:
        sys.exit(f"the answers differ: {commands}")
    return {name: statistics.median(times) for name, times in seconds.items()}


def peak_megabytes(command):
    """Asked of GNU time, since a child of this process would start from this one's peak."""
    done = subprocess.run(["time", "-f", "%M", *command], env=ENVIRONMENT, capture_output=True, check=True)
    return int(done.stderr.split()[-1]) / 1024
