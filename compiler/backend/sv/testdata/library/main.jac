import shop.stock;

with entry:__main__ {
    shop.stock.Item.free("air").discount(0);
}
