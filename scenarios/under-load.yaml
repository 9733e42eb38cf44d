# How does latency grow with the offered load, and where does each protocol saturate?
# See the hot spot at the root with: ./gausscast replay output/under-load --cell 3 --trial 0
trials: 6
network:
  k: 5
faults:
  nodes: 1
traffic:
  load: [0.05, 0.1, 0.15, 0.2, 0.3, 0.35, 0.5, 0.65, 0.8, 0.9]
  warm_up: 300
  duration: 1500
protocols:
  - baseline
  - {type: reroot, selector: direct, name: reroot-direct}
  - {type: reroot, selector: nearest, name: reroot-nearest}
  - repair
  - flood
record: none
