impl total(prices: list[int]) -> int { return helper.add(prices); }
