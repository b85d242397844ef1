#include <cstdint>
#include <vector>

static std::vector<int64_t> issued(100);

extern "C" int64_t next_ticket() {
    issued.push_back(0);
    return static_cast<int64_t>(issued.size());
}
