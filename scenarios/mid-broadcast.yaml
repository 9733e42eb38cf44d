# What if two nodes fail while messages are in flight, and the source hears two steps later?
network:
  k: 10
faults:
  nodes: 2
  time: {from: 0, to: 12, step: 2}
detection: {type: known, delay: 2}
links:
  delay: {distribution: uniform, min: 0.5, max: 1.5}
protocols: [baseline, reroot, repair, flood]
