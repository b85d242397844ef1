"""Uses what the mods have added to another target."""

import from shop { Item, Order, call_counts, total }

with entry {
    order = Order([Item('tea "No. 5"', 4.5, ["green", "loose"]), Item("cup", 7.25, note="blue\n")]);
    print(order.to_json());
    print(total(order.items), call_counts);
}
