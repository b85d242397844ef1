/* Valid as C and as C++. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "shapes.h"

static int failures;

#define EXPECT(condition) ((condition) ? 0 : (failures++, fprintf(stderr, "line %d: expected %s\n", __LINE__, #condition)))
#define RAISES(call, message) EXPECT(!(call) && jac_last_error() && strcmp(jac_last_error(), message) == 0)

static bool is(char *owned, const char *wanted) {
    bool same = owned && strcmp(owned, wanted) == 0;
    jac_release(owned);
    return same;
}

static void scalars(void) {
    EXPECT(add(INT64_C(1) << 40, 2) == (INT64_C(1) << 40) + 2 && !jac_last_error());
    EXPECT(double_(1.25) == 2.5 && inches(2) == 24 && narrow(-5, 65535, 0.5f, true) == -5);
    EXPECT(opposite(Turn_LEFT) == Turn_RIGHT && Turn_LEFT == -1 && is(mood(Mood_CROSS), "cross"));
    Extent grown = grow(box, 1);
    EXPECT(grown.width == 2.5f && grown.height == 2.5f && box.width == 1.5f);
}

static void globals(void) {
    EXPECT(counter == 7 && strcmp(greeting, "grüß") == 0 && box.depth == 3 && turn == Turn_RIGHT);
    EXPECT(bump() == 8 && counter == 8 && strcmp(greeting, "grüß!") == 0 && box.depth == 4);
    counter = 20;
    greeting = "hi";
    box.depth = 9;
    EXPECT(bump() == 21 && strcmp(greeting, "hi!") == 0 && box.depth == 10);
}

static void texts(void) {
    EXPECT(is(shout("é😀"), "É😀2") && is(shout(""), "0") && is(shout("\xff"), "\xef\xbf\xbd" "1"));
    EXPECT(is(maybe("a"), "a?") && !maybe(NULL) && !jac_last_error());
    char *kept = shout("abc");
    jac_retain(kept);
    jac_release(kept);
    EXPECT(is(kept, "ABC3"));
    jac_release(NULL);
}

static int64_t times_length(int64_t n, const char *text) { return n * (int64_t)strlen(text) + add(0, 0); }

static void handles(void) {
    Point *point = make_point(3, 4);
    EXPECT(point_sum(point) == 7);
    jac_release(point);

    jac_ListOfInt *numbers = squares(4);
    EXPECT(jac_ListOfInt_length(numbers) == 4 && jac_ListOfInt_data(numbers)[3] == 9);
    jac_release(numbers);

    jac_ListOfStr *words = jac_ListOfStr_new();
    jac_ListOfStr_append(words, "a");
    jac_ListOfStr_append(words, "b");
    EXPECT(is(joined(words), "a-b"));
    RAISES(jac_ListOfStr_get(words, 2), "IndexError: list index out of range");
    jac_release(words);

    jac_OptionalInt *eight = jac_OptionalInt_new(8), *four = half(eight);
    EXPECT(jac_OptionalInt_value(four) == 4 && !half(NULL));
    jac_release(eight);
    jac_release(four);
    EXPECT(apply(times_length, 5) == 11);
}

static void errors(void) {
    RAISES(divide(1, 0), "ZeroDivisionError: division by zero");
    EXPECT(divide(1, 2) == 0.5 && !jac_last_error());
    RAISES(opposite(5), "ValueError: 5 is not a valid Turn");
    RAISES(shout(NULL), "TypeError: expected str, not a null pointer");
    RAISES(apply(NULL, 1), "TypeError: a null function pointer is not callable");
    Secret *secret = hide("x");
    EXPECT(!point_sum((Point *)secret) && strstr(jac_last_error(), "TypeError"));
    EXPECT(!point_sum(NULL) && strstr(jac_last_error(), "TypeError"));
    jac_release(secret);
}

enum { THREADS = 4, ROUNDS = 2000 };

/* Even threads fail in each round, and odd ones must never see that. */
static void *work(void *number) {
    bool failing = (intptr_t)number % 2 == 0;
    for (int i = 0; i < ROUNDS; i++) {
        note(i);
        if (!is(shout("ab"), "AB2")) return number;
        divide(1, !failing);
        if ((jac_last_error() != NULL) != failing) return number;
    }
    return NULL;
}

static void threads(void) {
    pthread_t all[THREADS];
    for (intptr_t i = 0; i < THREADS; i++) pthread_create(&all[i], NULL, work, (void *)(i + 1));
    for (int i = 0; i < THREADS; i++) {
        void *failed;
        pthread_join(all[i], &failed);
        EXPECT(!failed);
    }
    EXPECT(note(0) == THREADS * ROUNDS + 1);
}

int main(void) {
    scalars();
    globals();
    texts();
    handles();
    errors();
    threads();
    return failures != 0;
}
