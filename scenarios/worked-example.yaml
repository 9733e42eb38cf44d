# What happens in the paper's worked example? The new root is (-3,-1), label 40.
# Watch it with: ./gausscast replay output/worked-example --cell 0 --trial 0
trials: all
network:
  k: 5
faults:
  fixed:
    - node: [1, 1]
    - node: [3, 1]
