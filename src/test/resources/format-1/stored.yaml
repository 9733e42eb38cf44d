# Stored with format 1, beside the result and the shard that it gave. Never change any of them.
seed: 7
trials: 2
network: [{k: 4}, {topology: file, path: ring.edges}]
faults:
  - {nodes: 2, mode: [random, near-source, close-pair]}
  - {nodes: 1, links: 1, mode: critical, time: {distribution: uniform, min: 0, max: 2}}
detection: reported
links: {delay: {distribution: uniform, min: 0.5, max: 1.5}, loss: 0.02}
protocols: [baseline, reroot, repair]
