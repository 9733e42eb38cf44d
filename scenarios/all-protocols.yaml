# Which protocol holds up from 1 to 20 known faults, and at what cost?
network:
  k: 25
faults:
  nodes: 1..20
protocols: [baseline, reroot, multi-root, repair, reroot-repair, independent-trees, flood]
