#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct { float x, y; } Vec;
typedef struct { Vec from, to; uint8_t shade; } Line;
typedef struct { const char *name; int32_t level; } Label;
typedef struct Handlers {
    int64_t size;
    int32_t (*on_pair)(int32_t, int32_t);
    void (*on_close)(struct Handlers *self);
} Handlers;

Vec scaled(Vec v, float by) { return (Vec){v.x * by, v.y * by}; }
void nudge(Vec *v) { if (v) v->x += 1; }
void nudge_address(Vec *v) { v->y += 1; }
void nudge_times(Vec *v, int32_t count) { v->x += (float)count; }
Vec *origin(bool wanted) { static Vec zero = {0.5f, 0}; return wanted ? &zero : NULL; }
int32_t label_length(Label label) { return (int32_t)strlen(label.name) + label.level; }
Label default_label(void) { return (Label){"plain", 20}; }
const char *pick(int32_t i) { return i ? "süß" : NULL; }
void fill(int32_t *items, int32_t count) { while (count--) items[count] = count * count; }
int32_t byte_sum(const uint8_t *data, int32_t count) { return count ? *data + byte_sum(data + 1, count - 1) : 0; }

int32_t fold(int32_t (*f)(int32_t, int32_t), int32_t count) {
    int32_t total = 0;
    for (int32_t i = 1; f && i <= count; i++) total = f(total, i);
    return f ? total : -1;
}

int32_t greeted(const char *(*f)(const char *, Vec)) { return (int32_t)strlen(f("wörld", (Vec){1, 2})); }
static int32_t subtract(int32_t a, int32_t b) { return a - b; }
int32_t (*subtraction(void))(int32_t, int32_t) { return subtract; }
bool is_subtraction(int32_t (*f)(int32_t, int32_t)) { return f == subtract; }

static Handlers *installed;
void install(Handlers *handlers) { installed = handlers; }

int32_t fire(int32_t a, int32_t b) {
    if (installed->on_close) installed->on_close(installed);
    return installed->on_pair ? installed->on_pair(a, b) : -1;
}

int32_t fire_copy(Handlers handlers) { return handlers.on_pair(1, 2); }
