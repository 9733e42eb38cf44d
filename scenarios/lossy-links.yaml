# Who survives lost messages? No protocol sends again, so only redundancy helps.
network:
  k: 10
faults:
  nodes: 1
links:
  loss: [0, 0.001, 0.003, 0.01, 0.03, 0.1]
protocols: [baseline, reroot, repair, independent-trees, flood]
