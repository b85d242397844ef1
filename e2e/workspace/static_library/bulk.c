#include "static_library/buy.h"

void buy_twice(int64_t count) {
    jac_release(buy(count));
    jac_release(buy(count));
}
