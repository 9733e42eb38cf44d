# Does re-rooting help? Runs in about a second.
network:
  k: [5, 10]
faults:
  nodes: [1, 2]
