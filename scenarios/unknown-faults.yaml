# What does it cost not to know the faults? Under `reported` a sender finds a
# fault, its report travels back, and the source starts another round.
network:
  k: 10
faults:
  nodes: [1, 2, 3]
detection:
  type: [known, reported]
protocols: [reroot, repair, independent-trees, flood]
