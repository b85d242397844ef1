#include "shop.h"

#include <string.h>

#include "expect.h"

static bool is(char *owned, const char *wanted) {
  bool same = owned && strcmp(owned, wanted) == 0;
  shop_release(owned);
  return same;
}

static shop_Item *new_item(const char *name, double price) {
  shop_ListOfStr *tags = shop_Item_new_default_tags();
  shop_Item *item = shop_Item_new(name, price, shop_Size_LARGE, tags, NULL);
  shop_release(tags);
  return item;
}

static void values(void) {
  EXPECT(is(shop_shout("grüße 😀"), "GRÜSSE 😀") && is(shop_shout(""), ""));
  EXPECT(shop_mix(255, UINT64_C(1) << 63, 0.5f, true) == -0x1p62);

  shop_Bytes *data = shop_Bytes_new((const uint8_t *)"a\0b", 3), *reversed = shop_reverse(data);
  EXPECT(shop_Bytes_length(reversed) == 3 && memcmp(shop_Bytes_data(reversed), "b\0a", 3) == 0);
  shop_release(data);
  shop_release(reversed);

  shop_ListOfInt *numbers = shop_ListOfInt_new((int64_t[]){1, 2, 3}, 3), *totals = shop_running_totals(numbers);
  EXPECT(shop_ListOfInt_length(totals) == 3 && shop_ListOfInt_data(totals)[2] == 6);
  shop_release(numbers);
  shop_release(totals);

  shop_DictOfStrToFloat *prices = shop_DictOfStrToFloat_new();
  EXPECT(!shop_price_range(prices) && !shop_last_error());
  shop_DictOfStrToFloat_set(prices, "a", 4);
  shop_DictOfStrToFloat_set(prices, "b", 2);
  shop_Tuple2OfFloatAndFloat *range = shop_price_range(prices);
  EXPECT(shop_Tuple2OfFloatAndFloat_item0(range) == 2 && shop_Tuple2OfFloatAndFloat_item1(range) == 4);
  shop_release(prices);
  shop_release(range);

  shop_DictOfStrToInt *counts = shop_text_words_word_counts("é b é");
  EXPECT(shop_DictOfStrToInt_get(counts, "é") == 2);
  shop_release(counts);
}

static void objects(void) {
  shop_Item *tea = new_item("tea", 12), *sample = shop_Item_free_sample("mint");
  shop_OptionalFloat *two = shop_OptionalFloat_new(2);
  shop_Item_set_discount(tea, two);
  shop_set_tax_rate(50);
  EXPECT(shop_Item_gross_price(tea) == 15 && shop_Item_get_size(tea) == shop_Size_LARGE);
  EXPECT(is(shop_Item_label(sample), "🎁 mint") && is(shop_class_name(sample), "Gift"));

  shop_Stock *stock = shop_Stock_new();
  shop_Stock_add(stock, tea, 2);
  EXPECT(!shop_Stock_find(stock, "coffee"));
  shop_IteratorOfStr *names = shop_Stock_names(stock);
  EXPECT(shop_IteratorOfStr_next(names) && is(shop_IteratorOfStr_item(names), "tea") && !shop_IteratorOfStr_next(names));

  shop_Stock_delete(stock, "coffee", 1);
  EXPECT(strcmp(shop_last_error(), "KeyError: 'coffee'") == 0);
  shop_Stock_delete(stock, "tea", 5);
  void *error = shop_take_error();
  EXPECT(is(shop_class_name(error), "OutOfStock") && shop_OutOfStock_get_missing(error) == 3);

  const void *all[] = {tea, sample, two, stock, names, error};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) shop_release(all[i]);
}

struct tally {
  int64_t seen, dropped;
};

static void note(void *tally, const char *name, int64_t count) { ((struct tally *)tally)->seen += count + (int64_t)strlen(name); }
static void drop(void *tally) { ((struct tally *)tally)->dropped++; }

static char *style(void *refuse, shop_Item *item) {
  if (refuse) shop_fail("ValueError", "no style");
  return refuse ? NULL : shop_make_text(shop_Item_get_price(item) > 0 ? "dear" : "free", 4);
}

static void callbacks(void) {
  struct tally tally = {0, 0};
  shop_Stock *stock = shop_Stock_new();
  shop_Item *tea = new_item("tea", 12);
  shop_CallbackFromStrAndIntToNone *watcher = shop_CallbackFromStrAndIntToNone_new(note, &tally, drop);
  shop_Stock_watch(stock, watcher);
  shop_release(watcher);
  shop_Stock_add(stock, tea, 4);
  EXPECT(tally.seen == 7 && tally.dropped == 0);

  shop_CallbackFromItemToStr *plain = shop_CallbackFromItemToStr_new(style, NULL, NULL);
  shop_CallbackFromItemToStr *refusing = shop_CallbackFromItemToStr_new(style, &tally, NULL);
  shop_ListOfStr *labels = shop_Stock_labels(stock, plain);
  EXPECT(is(shop_ListOfStr_get(labels, 0), "dear"));
  EXPECT(!shop_Stock_labels(stock, refusing) && strcmp(shop_last_error(), "ValueError: no style") == 0);

  shop_CallbackFromIntToInt *triple = shop_multiplier(3);
  EXPECT(shop_CallbackFromIntToInt_call(triple, 5) == 15);

  const void *all[] = {stock, tea, plain, refusing, labels, triple};
  for (size_t i = 0; i < sizeof all / sizeof *all; i++) shop_release(all[i]);
  EXPECT(tally.dropped == 1);
}

static void everything(void) {
  values();
  objects();
  callbacks();
}

int main(int argc, char **argv) {
  (void)argv;
  everything();
  if (!failures && argc == 1) expect_steady_memory(everything);
  return failures != 0;
}
