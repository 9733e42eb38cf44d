# Stored with format 2, beside the result and the shard that it gave. Never change any of them.
seed: 7
trials: 2
network: {k: 4}
faults: [{nodes: 10%, mode: block}, {node_probability: 0.1, link_probability: 0.02}]
traffic: {load: 0.05, unicast: 0.01, warm_up: 20, duration: 15}
protocols: [multi-root, {type: repair, hold_off: 8}]
