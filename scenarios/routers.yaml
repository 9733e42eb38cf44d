# The baseline on routers with two slots in each channel. How many channels does it need?
# One is too few for either tree: the dimension-order tree needs two, and the pinwheel four.
# docs/routers.md explains it.
trials: 10
network:
  k: 5
  tree: [pinwheel, dimension-order]
links:
  buffer: 2
  channels: [1, auto]
traffic:
  load: [0.1, 0.2, 0.4, 0.6]
protocols: [baseline]
record: none
