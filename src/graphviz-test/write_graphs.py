"""Writes seeded random graphs as NetworkX, NumPy, SciPy and pandas do, and prints what each file holds."""
import json

import networkx as nx
import numpy as np
import scipy.io


def dump(data, path):
    with open(path, "w") as file:
        json.dump(data, file, indent=1)


def flat(graph):
    return nx.relabel_nodes(graph, str)


WRITERS = {
    "edgelist": nx.write_edgelist,
    "edgelist.gz": nx.write_edgelist,
    "bare.txt": lambda g, path: nx.write_edgelist(g, path, data=False),
    "weighted.txt": nx.write_weighted_edgelist,
    "comma.csv": lambda g, path: nx.write_edgelist(g, path, delimiter=","),
    "pandas.csv": lambda g, path: nx.to_pandas_edgelist(g).to_csv(path),
    "adjlist": nx.write_adjlist,
    "gml": lambda g, path: nx.write_gml(g, path, stringizer=str),
    "graphml": nx.write_graphml_xml,
    "gexf": nx.write_gexf,
    "net": lambda g, path: nx.write_pajek(flat(g), path),
    "json": lambda g, path: dump(nx.node_link_data(g), path),
    "adjacency.json": lambda g, path: dump(nx.adjacency_data(g), path),
    "cytoscape.json": lambda g, path: dump(nx.cytoscape_data(flat(g)), path),
    "matrix.txt": lambda g, path: np.savetxt(path, nx.to_numpy_array(g)),
    "triangle.csv": lambda g, path: np.savetxt(path, np.triu(nx.to_numpy_array(g)), delimiter=",", fmt="%g"),
    "labelled.csv": lambda g, path: nx.to_pandas_adjacency(flat(g)).to_csv(path),
    "mtx": lambda g, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(g)),
}

for seed in range(12):
    size = 5 + 3 * seed
    graph = nx.connected_watts_strogatz_graph(size, 4, 0.5, seed=seed) if seed % 2 else nx.random_tree(size, seed=seed)
    names = [lambda n: n, lambda n: (n // 4, n % 4), lambda n: f"r{n}"][seed % 3]
    graph = nx.relabel_nodes(graph, names)
    for number, (u, v) in enumerate(graph.edges):
        graph[u][v]["weight"] = 1 + number % 3 / 2
    for ending, write in WRITERS.items():
        write(graph, f"{seed}.{ending}")
        degrees = sorted(degree for _, degree in graph.degree)
        print(f"{seed}.{ending}", nx.diameter(graph), *degrees)
