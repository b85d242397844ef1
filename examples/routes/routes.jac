"""A rail network as a graph, and a walker that finds the shortest way across it."""

import from geography { great_circle_km }

node City {
    has name: str,
        position: tuple[float, float];
}

edge Track {}

obj Route {
    has stops: list[str],
        km: int;
}

"""Spreads out from a city, and goes back to another whenever it finds a shorter way there."""
walker Explorer {
    has best: dict[str, Route] = {};

    can explore with City entry {
        so_far = self.best.setdefault(here.name, Route(stops=[here.name], km=0));
        for city in [here ->:Track:->] {
            km = so_far.km + great_circle_km(here.position, city.position);
            if city.name not in self.best or km < self.best[city.name].km {
                self.best[city.name] = Route(stops=so_far.stops + [city.name], km=km);
                visit city;
            }
        }
    }
}

def lay_track(a: City, b: City) -> None {
    a +>:Track():+> b;
    b +>:Track():+> a;
}

def shortest_route(start: City, end: City) -> Route | None {
    explorer = start spawn Explorer();
    return explorer.best.get(end.name);
}
