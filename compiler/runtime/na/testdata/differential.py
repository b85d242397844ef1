"""Compares the runtime with the Python that runs this, on seeded random calls.

Usage: JAC_ALLOCATOR=system python3.12 differential.py LIBRARY HEADERS TOPIC ROUNDS [SEED]
"""

import sys

import container_topics
import text_topics
import value_topics
from cases import failures, runtime

topic = (vars(container_topics) | vars(text_topics) | vars(value_topics))[sys.argv[3]]
for _ in range(int(sys.argv[4])):
    topic()
for found in failures.values():
    print(f"{len(found)} like", *sorted(found, key=len)[:3], sep="\n")
leaked = runtime.lib.probe_heap_size()
if leaked:
    print(leaked, "bytes were leaked")
sys.exit(1 if failures or leaked else 0)
