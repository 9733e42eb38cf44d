# A Gausscast scenario. Only `network` is required.
# A list, or a range such as 1..5, in place of one value makes a sweep.

seed: 1                       # the same seed gives the same bytes
trials: 1000                  # in each cell; `all` runs every placement once

network:
  topology: gaussian          # or eisenstein-jacobi, circulant, torus, mesh, file
  k: [5, 10, 25]              # the diameter; G_k has 2k^2 + 2k + 1 nodes

source: [0, 0]                # or a label, or random

faults:
  nodes: 1..3                 # how many fail; or a share, such as 5%
  links: 0
  mode: random                # or near-source, critical, close-pair, block
  time: 0                     # when they strike

protocols:                    # all see the same faults
  - baseline
  - reroot
  # - {type: reroot, selector: nearest, name: reroot-nearest}
  # - repair                  # also multi-root, reroot-repair, independent-trees, flood

detection: {type: known, delay: 0}    # or reported: senders find faults and tell the source

links:
  delay: 1                    # or {distribution: uniform, min: 0.5, max: 1.5}
  loss: 0                     # the chance that a transmission is lost
  ports: all                  # or single: a node sends one message a step

# traffic: {load: [0.1, 0.5]}         # many broadcasts at once, queueing on the links

record: all                   # rows kept in trials.csv: all, failures or none
