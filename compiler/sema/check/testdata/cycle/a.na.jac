import from b { Leaf, relayed, registry }
import from b { Laef }  # error E1101 did you mean 'Leaf'?
import pkg.tools;
import pkg.tools as tools;

obj Tree { has leaves: list[Leaf] = []; }

with entry {
    Leaf().leaves;  # is list[Leaf]
    relayed();  # is float
    pkg.tools.measure();  # is float
    tools.measur();  # error E1030 did you mean 'measure'?
    registry["a"] = Tree();
}
