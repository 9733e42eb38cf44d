# The smallest deadlock: every node of G_2 broadcasts at once, on routers with one channel of one slot.
# See the cycle with: ./gausscast replay output/deadlock
# Cure it with:       ./gausscast run scenarios/deadlock.yaml --set links.channels=4
trials: 1
network:
  k: 2
links:
  buffer: 1
  channels: 1
traffic:
  sources: all
protocols: [baseline]
