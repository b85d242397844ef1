"""The implicit bases of nodes, edges and walkers."""

class Node {}

class Edge {}

class Walker {
    @property def reports -> list[any];
}

node Root {}

edge GenericEdge {}
