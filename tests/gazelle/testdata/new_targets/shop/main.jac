import from cart { total }
import from shop.money.tax { with_tax }
with entry { print(with_tax(total([2, 3]))); }
