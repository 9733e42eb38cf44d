# How much does background unicast slow a broadcast? On G_10 it saturates at 4/7 packets a node a step.
trials: 10
network:
  k: 10
traffic:
  load: 0.01
  unicast: [0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.6]
protocols: [baseline, flood]
