#include "shop.hpp"

#include <memory>

#include "expect.h"

using Texts = std::vector<std::string>;

template <class Error, class Call>
static std::optional<Error> thrown(Call call) {
  try {
    call();
  } catch (const Error &error) {
    return error;
  }
  return std::nullopt;
}

static void values() {
  EXPECT(shop::shout("grüße 😀") == "GRÜSSE 😀" && shop::shout("").empty());
  EXPECT(shop::shout(std::string("a\0b", 3)) == std::string("A\0B", 3));
  EXPECT(shop::mix(255, UINT64_C(1) << 63, 0.5f, true) == -0x1p62);
  EXPECT(shop::reverse({1, 0, 2}) == std::vector<uint8_t>{2, 0, 1} && shop::reverse({}).empty());
  EXPECT(shop::running_totals({1, 2, 3}) == std::vector<int64_t>{1, 3, 6} && shop::running_totals({}).empty());
  EXPECT(shop::price_range({{"a", 4}, {"b", 2}}) == std::tuple(2.0, 4.0) && !shop::price_range({}));
  EXPECT(shop::text::words::word_counts("é b é") == std::map<std::string, int64_t>{{"b", 1}, {"é", 2}});
  EXPECT(shop::text::words::initials({"ab", "", "ac"}) == std::set<std::string>{"a"});
}

static void objects() {
  shop::Item tea("tea", 12);
  EXPECT(tea.size() == shop::Size::SMALL && tea.tags().empty() && !tea.discount());
  tea.set_discount(2);
  shop::set_tax_rate(50);
  EXPECT(tea.gross_price() == 15 && shop::tax_rate() == 50 && shop::Item::free_sample("mint").label() == "🎁 mint");

  shop::Stock stock;
  stock.add(tea, 2);
  stock.add(shop::Gift("bow", 0));
  EXPECT(stock.find("tea")->price() == 12 && !stock.find("coffee"));
  auto names = stock.names();
  EXPECT(Texts(names.begin(), names.end()) == Texts{"tea", "bow"});
  EXPECT(thrown<shop::OutOfStock>([&] { stock.delete_("tea", 5); }).value().missing == 3);
  EXPECT(thrown<shop::JacError>([&] { stock.delete_("coffee", 1); }).value().type() == "KeyError");
}

static void callbacks() {
  auto seen = std::make_shared<std::string>();
  {
    shop::Stock stock;
    stock.watch([seen](std::string name, int64_t count) { *seen += name + std::to_string(count); });
    stock.add(shop::Item("thé", 12), 4);
    EXPECT(*seen == "thé4" && seen.use_count() == 2);
    EXPECT(stock.labels([](shop::Item item) { return shop::shout(item.name()); }) == Texts{"THÉ"});
    EXPECT(thrown<std::out_of_range>([&] { stock.labels([](shop::Item) { return Texts().at(1); }); }));
  }
  EXPECT(seen.use_count() == 1 && shop::multiplier(3)(5) == 15);
}

static void create_and_drop() {
  shop::Stock stock;
  stock.watch([](std::string, int64_t) {});
  stock.add(shop::Item("tea", 1, shop::Size::LARGE, {"hot"}, 0.5));
  EXPECT(stock.labels([](shop::Item item) { return item.tags().at(0); }).size() == 1 && stock.names().next());
}

int main(int argc, char **) {
  values();
  objects();
  callbacks();
  if (!failures && argc == 1) expect_steady_memory(create_and_drop);
  return failures != 0;
}
