# How does latency grow with the offered load, and where does each protocol saturate?
# Measure the capacities with:       ./gausscast capacity scenarios/under-load.yaml
# See the hot spot at the root with: ./gausscast replay output/under-load --cell 3 --trial 0
trials: 10
network:
  k: 5
faults:
  fixed: [{node: [2, 1]}]
traffic:
  load: [0.05, 0.1, 0.15, 0.2, 0.23, 0.3, 0.355, 0.45, 0.53, 0.66]
  warm_up: 500
  duration: 3000
protocols:
  - baseline
  - {type: reroot, selector: direct, name: reroot-direct}
  - {type: reroot, selector: nearest, name: reroot-nearest}
  - repair
  - flood
record: none
