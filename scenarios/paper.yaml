# The re-rooting campaign of arXiv 2606.18715: 40 cells of 1000 trials.
name: paper
seed: 1
trials: 1000
network:
  k: [10, 25, 50, 100, 200]
faults:
  nodes: [1, 2]
  mode: [random, near-source, critical, close-pair]
protocols: [baseline, reroot]
