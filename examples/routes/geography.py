"""Distances on the Earth: plain Python, which routes.jac imports."""

from math import asin, cos, radians, sin, sqrt

EARTH_RADIUS_KM = 6371


def great_circle_km(start: tuple[float, float], end: tuple[float, float]) -> int:
    """Return the distance between two (latitude, longitude) points, to the nearest kilometre."""
    lat1, lon1, lat2, lon2 = map(radians, (*start, *end))
    haversine = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return round(2 * EARTH_RADIUS_KM * asin(sqrt(haversine)))
