/* Nodes and edges. A node holds its edges in the order in which they were connected, and an edge holds both ends. */
#include "error.h"
#include "list.h"

#define ARCHETYPE(spelling, of_family, layout, parent) \
    {.kind = JAC_OBJECT,                               \
     .storage = JAC_STORE_POINTER,                     \
     .family = of_family,                              \
     .flags = JAC_CYCLIC | JAC_SHOWS_FIELDS,           \
     .size = sizeof(layout),                           \
     .name = spelling,                                 \
     .base = parent}

const jac_type jac_type_Node = ARCHETYPE("Node", JAC_NODE, jac_node, NULL);
const jac_type jac_type_Root = ARCHETYPE("Root", JAC_NODE, jac_node, &jac_type_Node);
const jac_type jac_type_Edge = ARCHETYPE("Edge", JAC_EDGE, jac_edge, NULL);
const jac_type jac_type_GenericEdge = ARCHETYPE("GenericEdge", JAC_EDGE, jac_edge, &jac_type_Edge);
const jac_type jac_type_Walker = ARCHETYPE("Walker", JAC_WALKER, jac_walker, NULL);

static const jac_type edge_list = {
    .kind = JAC_LIST, .storage = JAC_STORE_POINTER, .flags = JAC_CYCLIC, .name = "list[Edge]", .item = &jac_type_Edge};

enum { OUTGOING, INCOMING, EITHER };

static jac_node *root;

static void release_root(void) { release(root); }

jac_node *jac_graph_root(void) {
    if (!root) {
        root = (jac_node *)new_object(&jac_type_Root);
        jrt_on_teardown(release_root);
    }
    return retain(root);
}

static jac_edge **edges_of(const jac_list *list) { return (jac_edge **)list->items; }

static void attach(jac_node *node, jac_edge *link) {
    if (!node->edges) node->edges = jac_list_make(&edge_list, 2);
    push(node->edges, box(retain(link)));
}

static void detach(jac_node *node, jac_edge *link) {
    for (int64_t i = node && node->edges ? node->edges->length : 0; i-- > 0;) {
        if (edges_of(node->edges)[i] != link) continue;
        jrt_list_splice(node->edges, i, i + 1, NULL);
        return;
    }
}

void jac_graph_link(jac_node *source, jac_node *target, jac_edge *link, bool undirected) {
    overwrite(&jac_type_Node, &link->source, box(retain(source)));
    overwrite(&jac_type_Node, &link->target, box(retain(target)));
    link->undirected = undirected;
    attach(source, link);
    if (target != source) attach(target, link);
}

void jac_graph_unlink(jac_edge *link) {
    retain(link);
    detach(link->source, link);
    detach(link->target, link);
    release(link);
}

static void isolate(jac_node *node) {
    jac_list *edges = node->edges;
    node->edges = NULL;
    for (int64_t i = 0; edges && i < edges->length; i++) jac_graph_unlink(edges_of(edges)[i]);
    release(edges);
}

void jac_graph_destroy(JAC_VALUE(place)) {
    jac_value place = BOXED(place);
    if (type_of(place)->family == JAC_NODE) {
        isolate(pointer_of(place));
    } else if (type_of(place)->family == JAC_EDGE) {
        jac_graph_unlink(pointer_of(place));
    } else if (kind_of(place) == JAC_LIST) {
        for (int64_t i = 0; i < item_count(place); i++) {
            jac_value item = item_of(place, i);
            if (kind_of(item) == JAC_OBJECT) jac_graph_destroy(SPLIT(item));
        }
    }
}

jac_list *jac_graph_edges(jac_node *origin, int64_t direction) {
    int64_t count = origin->edges ? origin->edges->length : 0;
    jac_list *found = jac_list_make(&edge_list, count);
    for (int64_t i = 0; i < count; i++) {
        jac_edge *link = edges_of(origin->edges)[i];
        bool matches =
            link->undirected || direction == EITHER || (direction == OUTGOING ? link->source : link->target) == origin;
        if (matches) edges_of(found)[found->length++] = retain(link);
    }
    return found;
}

jac_node *jac_graph_far_end(jac_edge *link, jac_node *origin) {
    return retain(link->source == origin ? link->target : link->source);
}

void jac_graph_drop_repeats(jac_list *places) {
    if (places->length < 2) return;
    int64_t kept = 0;
    for (int64_t i = 0; i < places->length; i++) {
        jac_object *place = pointer_of(item_at(places, i));
        if (place->flags & FLAG_MARKED) {
            release(place);
            continue;
        }
        place->flags |= FLAG_MARKED;
        store(item_type_of(places), item_slot(places, kept++), box(place));
    }
    places->length = kept;
    for (int64_t i = 0; i < kept; i++) ((jac_object *)pointer_of(item_at(places, i)))->flags &= ~(uint32_t)FLAG_MARKED;
}
