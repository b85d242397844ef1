"""Python calling Jac: routes.jac is a plain module here."""

import unittest

from examples.routes.routes import City, lay_track, shortest_route
from jaclang.lib import Walker, connect, on_entry, root, spawn

PARIS = (48.86, 2.35)


class RoutesTest(unittest.TestCase):
    def test_jac_functions_and_nodes(self):
        paris = City("Paris", PARIS)
        lyon = City("Lyon", (45.76, 4.84))
        turin = City("Turin", (45.07, 7.69))
        lay_track(paris, lyon)
        lay_track(lyon, turin)
        route = shortest_route(turin, paris)
        self.assertEqual((route.stops, route.km), (["Turin", "Lyon", "Paris"], 627))

    def test_a_python_walker_on_a_jac_node(self):
        seen = []

        class Tourist(Walker):
            @on_entry
            def arrive(self, here: City):
                seen.append(here.name)

        [paris] = connect(root(), City("Paris", PARIS))
        spawn(Tourist(), paris)
        self.assertEqual(seen, ["Paris"])


if __name__ == "__main__":
    unittest.main()
