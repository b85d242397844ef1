import from shop.money.tax { with_tax }
test "adds" { assert with_tax(total([1, 1])) == 4; }
