import from a { Tree }
import from pkg.tools { measure as relayed }

obj Leaf(Tree) {}

glob registry = {};

def lookup {
    registry;  # is dict[str, Tree]
}
