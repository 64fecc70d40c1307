"""The minimum cut of a binary labelling problem, by PyMaxflow or, where that cannot be had, by SciPy."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .graph import Graph

IMPORT_ERROR = ""
try:
    import maxflow
except Exception as error:  # Built against another numpy, it raises ValueError.
    IMPORT_ERROR = f"{type(error).__name__}: {error}"


def min_cut(switch_costs: np.ndarray, graph: Graph) -> np.ndarray:
    """The nodes to switch so as to minimise their `switch_costs` plus the weights of the edges that this cuts."""
    return (_cut_with_scipy if IMPORT_ERROR else _cut_with_pymaxflow)(switch_costs, graph)


def _cut_with_pymaxflow(switch_costs: np.ndarray, graph: Graph) -> np.ndarray:
    network = maxflow.Graph[float](len(switch_costs), len(graph.first))
    nodes = network.add_grid_nodes(len(switch_costs))
    network.add_grid_tedges(nodes, np.maximum(switch_costs, 0), np.maximum(-switch_costs, 0))
    if len(graph.first):
        network.add_edges(graph.first, graph.second, graph.weights, graph.weights)
    network.maxflow()
    return network.get_grid_segments(nodes)


def _cut_with_scipy(switch_costs: np.ndarray, graph: Graph) -> np.ndarray:
    from scipy.sparse import csgraph

    count = len(switch_costs)
    source, sink, nodes = count, count + 1, np.arange(count)
    tails = np.concatenate([graph.first, graph.second, np.where(switch_costs > 0, source, nodes)])
    heads = np.concatenate([graph.second, graph.first, np.where(switch_costs > 0, nodes, sink)])
    capacities = np.concatenate([graph.weights, graph.weights, np.abs(switch_costs)]).astype(np.float64)
    # SciPy takes 32-bit whole numbers.
    capacities = np.rint(capacities * (2**24 / max(capacities.max(), 1e-30))).astype(np.int32)
    network = sparse.csr_matrix((capacities, (tails, heads)), shape=(count + 2, count + 2))
    result = csgraph.maximum_flow(network, source, sink)
    spare = (network - (result.flow if hasattr(result, "flow") else result.residual)) > 0  # its name in SciPy 1.8
    switched = np.zeros(count + 2, bool)
    switched[csgraph.breadth_first_order(spare.T.tocsr(), sink, return_predecessors=False)] = True
    return switched[:count]
