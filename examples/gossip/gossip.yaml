# How likely must a node be to pass the payload on? Needs --plugin with this project's jar.
network:
  k: 10
faults:
  nodes: 2
protocols:
  - reroot
  - type: gossip
    p: {from: 0.5, to: 1, step: 0.1}
