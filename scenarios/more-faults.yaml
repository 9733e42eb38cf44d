# How does success fall from 1 to 8 faults? A valid root is certain only for two.
trials: 10000
network:
  k: [5, 10, 25]
faults:
  nodes: 1..8
