#include <cstdio>
#include <cstring>

#include "sell.h"
#include "static_library/buy.h"
#include "static_library/ledger.h"

#define CHECK(condition) \
    if (!(condition)) return std::puts("failed: " #condition), 1

// This runs before the libraries' own constructors.
const int64_t entries_at_start = entries();

int main() {
    CHECK(entries_at_start == 0 && loads == 3 && stock == 10);
    CHECK(buying() == Side_BUY && selling() == Side_SELL);

    jac_ListOfStr *bought = buy(5);
    CHECK(stock == 15);
    stock = 50;
    jac_ListOfStr *sold = sell(8);
    CHECK(stock == 42 && entries() == 2 && bought == sold);

    char *last = jac_ListOfStr_get(bought, 1);
    CHECK(std::strcmp(last, "8") == 0);
    jac_release(last);
    jac_release(bought);
    jac_release(sold);

    CHECK(!sell(101) && std::strcmp(jac_last_error(), "ValueError: too many") == 0);
    return 0;
}
