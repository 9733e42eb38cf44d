# How rarely does each protocol fail when nodes seldom do? Trials cannot tell, so use:
#   ./gausscast reliability scenarios/reliability.yaml
network:
  k: 10
faults:
  node_probability: {from: 1e-9, to: 0.1, factor: 10}
protocols: [baseline, reroot, multi-root, flood]
