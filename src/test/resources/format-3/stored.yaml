# Stored with format 3, beside the result and the shard that it gave. Never change any of them.
seed: 7
trials: 2
network: {k: 4}
faults: {nodes: [1, 4]}
traffic: {load: 0.05, unicast: 0.01, pattern: hotspot, warm_up: 20, duration: 15}
protocols: [multi-root, repair]
record: none
