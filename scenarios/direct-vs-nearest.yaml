# How many steps does it save to move to the nearest valid root, not the paper's?
network:
  k: [10, 25, 50, 100]
faults:
  nodes: [1, 2]
protocols:
  - {type: reroot, selector: direct, name: direct}
  - {type: reroot, selector: nearest, name: nearest}
