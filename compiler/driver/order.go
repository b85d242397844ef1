package driver

import "rules_jac/compiler/sema/modules"

// importLayers sorts modules into import cycles, most of them of one module, and those into layers.
// A cycle imports only itself and what is in earlier layers.
func importLayers(all []*modules.Module) [][][]*modules.Module {
	t := &tarjan{nodes: map[string]*importNode{}}
	for _, m := range all {
		t.nodes[m.Name] = &importNode{module: m}
	}
	for _, m := range all {
		if node := t.nodes[m.Name]; node.index == 0 {
			t.visit(node)
		}
	}
	return t.layers
}

// tarjan finds strongly connected components.
type tarjan struct {
	nodes   map[string]*importNode
	stack   []*importNode
	visited int
	layers  [][][]*modules.Module
}

type importNode struct {
	module     *modules.Module
	index, low int
	placed     bool
	layer      int // the lowest that it can be in, and once it is placed its own
}

func (t *tarjan) visit(node *importNode) {
	t.visited++
	node.index, node.low = t.visited, t.visited
	depth := len(t.stack)
	t.stack = append(t.stack, node)
	for _, name := range node.module.Requires {
		next := t.nodes[name]
		if next == nil {
			continue
		}
		if next.index == 0 {
			t.visit(next)
		}
		if next.placed {
			node.layer = max(node.layer, next.layer+1)
		} else {
			node.low = min(node.low, next.low)
		}
	}
	if node.low == node.index {
		t.place(t.stack[depth:])
		t.stack = t.stack[:depth]
	}
}

func (t *tarjan) place(members []*importNode) {
	layer := 0
	var cycle []*modules.Module
	for _, member := range members {
		layer, cycle = max(layer, member.layer), append(cycle, member.module)
	}
	for _, member := range members {
		member.layer, member.placed = layer, true
	}
	if layer == len(t.layers) {
		t.layers = append(t.layers, nil)
	}
	t.layers[layer] = append(t.layers[layer], cycle)
}
