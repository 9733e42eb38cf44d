# Your protocol beside two built-in ones, on the same faults. Run it with --plugin and its .java file.
network:
  k: 5
faults:
  nodes: 1..4
protocols:
  - baseline
  - reroot
  - {type: "my-idea", p: 0.2}    # a list, such as [0.1, 0.2, 0.4], sweeps p
