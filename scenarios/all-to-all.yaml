# Every node broadcasts at once. G_k ends at the lower bound, k(k + 1)/2; how near does a torus come?
trials: all
network: [gaussian:5, torus:8x8, gaussian:10, torus:15x15, gaussian:15, torus:22x22]
traffic:
  sources: all
protocols: [baseline, flood]
