import stock;
import helper;
def total(prices: list[int]) -> int;
