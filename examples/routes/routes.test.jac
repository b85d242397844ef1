test "a longer line with fewer stops loses" {
    (a, b, c, d) = [City(name=name, position=(0.0, float(i))) for (i, name) in enumerate("abcd")];
    detour = City(name="detour", position=(30.0, 1.0));
    for (one, other) in [(a, detour), (detour, d), (a, b), (b, c), (c, d)] {
        lay_track(one, other);
    }
    route = shortest_route(a, d);
    assert route and (route.stops, route.km) == (["a", "b", "c", "d"], 333);
}

test "an island cannot be reached" {
    paris = City(name="Paris", position=(48.86, 2.35));
    assert shortest_route(paris, City(name="Dublin", position=(53.35, -6.26))) is None;
}
