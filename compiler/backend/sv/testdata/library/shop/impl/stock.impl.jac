impl Item.discount(percent: int, /, *, note: any = None) -> Price {
    share = lambda (cents: int) -> int {
        return cents // percent;
    };
    return Price(self.price.cents - share(self.price.cents));
}
