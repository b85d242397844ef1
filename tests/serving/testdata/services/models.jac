obj Money { has cents: int; }
