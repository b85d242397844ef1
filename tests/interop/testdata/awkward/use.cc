#include <cassert>

#include "awkward.hpp"

namespace a = awkward;

int main() {
    a::Item item;
    assert(item.class_() == 3 && item.name() == "q\"\\?\né" && item.get_name() == "method" && item.then(1, true, 2) == 3);
    assert(a::Item::get_made() == 7 && static_cast<const a::Shape &>(a::Square(2)).area() == 4 && a::Place("a").double_() == "aa");
    assert(a::release(10) == 6 && a::free() == 4 && a::_function(a::Wide::NULL_) == a::Wide::NULL_);
    a::inner::shapes::Item made = a::inner::shapes::make();
    assert(made.weight() == 2 && a::inner::shapes::made() == 1 && a::to_string(a::hide()) == "Secret(word='x')");
    decltype(a::nested({})) deep{{1, {std::vector<std::optional<bool>>{true, std::nullopt}, std::nullopt}}};
    assert(a::nested(deep) == deep);
    assert(std::get<0>(a::packed({true, false}, {0.5f}, {UINT64_MAX}, {a::Colour::default_})) == std::vector<bool>({true, false}));
    assert(a::through([&](float x, uint64_t y, a::Colour, auto words, auto none) {
        return std::vector<a::Item>(x == 0.5f && y == UINT64_MAX && words.at(0) == "é" && !none, item);
    }) == 1);
    assert(a::caught([] { throw a::JacError("KeyError", "k"); }) == "KeyError" && !a::halves(0));
    try {
        a::delete_(1);
    } catch (const a::Worse &error) {
        return !(error.message == "deep" && error.type_ == 2 && error.items.at(0).class_() == 3);
    }
    return 1;
}
