# Can a new root avoid failed links, alone and beside failed nodes?
network:
  k: 10
faults:
  nodes: [0, 2]
  links: [1, 2, 4, 8, 12]
protocols: [baseline, reroot, repair, independent-trees]
