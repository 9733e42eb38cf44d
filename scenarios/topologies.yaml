# How does G_10 compare with its rivals of about 220 nodes?
network:
  - {topology: gaussian, k: 10}
  - {topology: torus, width: 15, height: 15}
  - {topology: mesh, width: 15, height: 15}
  - {topology: eisenstein-jacobi, k: 8}
source: random
faults:
  nodes: [1, 2, 4]
protocols: [baseline, reroot, repair, flood]
