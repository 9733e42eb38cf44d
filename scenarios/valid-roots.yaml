# Does re-rooting carry over to other networks of about 220 nodes?
network:
  - gaussian:10
  - eisenstein-jacobi:8
  - gaussian:10+10i
  - gaussian:9+12i
  - gaussian:5+14i
  - torus:15x15
  - torus:6x6x6
  - hypercube:8
  - mesh:15x15
  - mesh:6x6x6
source: random
faults:
  nodes: [1, 2]
protocols: [reroot, repair]
