/** An exception that Jac code raised. */
class JacError : public std::runtime_error {
public:
    JacError(std::string type, const std::string &message) : std::runtime_error(message), type_(std::move(type)) {}

    /** The name of its class, such as "ValueError". */
    const std::string &type() const noexcept { return type_; }

private:
    std::string type_;
};

namespace detail {
struct Adopted {
    void *handle;
};
struct Access;
}  // namespace detail

/** A counted reference to an object in the library. Copies refer to the same object. */
class JacObject {
public:
    explicit JacObject(detail::Adopted owned) noexcept : jac_handle_(owned.handle) {}
    JacObject(const JacObject &other) noexcept : jac_handle_(other.jac_handle_) { detail::JAC_retain(jac_handle_); }
    JacObject(JacObject &&other) noexcept : jac_handle_(std::exchange(other.jac_handle_, nullptr)) {}
    JacObject &operator=(JacObject other) noexcept {
        std::swap(jac_handle_, other.jac_handle_);
        return *this;
    }
    ~JacObject() { detail::JAC_release(jac_handle_); }

private:
    friend struct detail::Access;
    void *jac_handle_;
};

/** Items that the library makes on demand, for one pass of a range-based for. */
template <class T>
class JacIterator {
public:
    explicit JacIterator(std::function<std::optional<T>()> step) : step_(std::move(step)) {}

    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = T;
        using difference_type = std::ptrdiff_t;
        using pointer = const T *;
        using reference = const T &;

        iterator() = default;
        explicit iterator(JacIterator *source) : source_(source), item_(source->next()) {}
        const T &operator*() const { return *item_; }
        const T *operator->() const { return &*item_; }
        iterator &operator++() { return *this = iterator(source_); }
        iterator operator++(int) { return std::exchange(*this, iterator(source_)); }
        bool operator==(const iterator &other) const { return item_.has_value() == other.item_.has_value(); }
        bool operator!=(const iterator &other) const { return !(*this == other); }

    private:
        JacIterator *source_ = nullptr;
        std::optional<T> item_;
    };

    std::optional<T> next() { return step_(); }
    iterator begin() { return iterator(this); }
    iterator end() { return iterator(); }

private:
    std::function<std::optional<T>()> step_;
};

// A codec says how a Value crosses as a Raw: put gives what C takes, owned, and take consumes what C gave.
namespace detail {

struct Access {
    static void *handle(const JacObject &object) { return object.jac_handle_; }
};

[[noreturn]] inline void raise(const JacObject &error, const std::string &type, const std::string &message);

/** What a callback last threw. */
struct Thrown {
    std::exception_ptr exception;
    std::string message;
};
inline thread_local Thrown thrown;

template <class V, class R = V>
struct Plain {
    using Value = V;
    using Raw = R;
    static constexpr bool counted = false;
    static Raw put(Value value) { return static_cast<Raw>(value); }
    static Value take(Raw raw) { return static_cast<Value>(raw); }
};

struct Nothing {
    using Value = void;
    using Raw = void;
};

using Int = Plain<int64_t>;
using Pointer = Plain<void *>;

template <class V>
struct Counted {
    using Value = V;
    using Raw = void *;
    static constexpr bool counted = true;
};

template <class V>
struct Instance : Counted<V> {
    static void *put(const JacObject &value) {
        JAC_retain(Access::handle(value));
        return Access::handle(value);
    }
    static V take(void *raw) { return V(Adopted{raw}); }
};

using Self = Instance<JacObject>;

struct Text : Counted<std::string> {
    static void *put(const std::string &value) { return JAC_make_text(const_cast<char *>(value.data()), static_cast<int64_t>(value.size())); }
    static std::string take(void *raw) {
        JacObject owner(Adopted{raw});
        return std::string(static_cast<const char *>(raw), static_cast<std::size_t>(JAC_text_size(raw)));
    }
};

/** Throws what the last call raised, if anything. */
inline void check() {
    void *handle = JAC_take_error();
    if (!handle) return;
    JacObject error(Adopted{handle});
    std::string message = Text::take(JAC_describe(handle));
    Thrown last = std::exchange(thrown, Thrown{});
    if (last.exception && last.message == message) std::rethrow_exception(last.exception);
    raise(error, Text::take(JAC_class_name(handle)), message);
}

/** An argument, for the length of a call. */
template <class C>
struct Lent {
    typename C::Raw raw;
    ~Lent() {
        if constexpr (C::counted) JAC_release(raw);
    }
};

template <class R, class F, class... L>
typename R::Value finish(F function, const L &...lent) {
    if constexpr (std::is_void_v<typename R::Raw>) {
        function(lent.raw...);
        check();
    } else {
        typename R::Raw raw = function(lent.raw...);
        if (raw == typename R::Raw{}) check();
        return R::take(raw);
    }
}

template <class R, class... P, class F, class... A>
typename R::Value call(F function, const A &...args) {
    return finish<R>(function, Lent<P>{P::put(args)}...);
}

template <class C>
struct Nullable : Counted<std::optional<typename C::Value>> {
    using Value = std::optional<typename C::Value>;
    static void *put(const Value &value) { return value ? C::put(*value) : nullptr; }
    static Value take(void *raw) { return raw ? Value(C::take(raw)) : std::nullopt; }
};

template <class C, auto make, auto get>
struct Optional : Counted<std::optional<typename C::Value>> {
    using Value = std::optional<typename C::Value>;
    static void *put(const Value &value) { return value ? call<Pointer, C>(make, *value) : nullptr; }
    static Value take(void *raw) { return raw ? Value(call<C, Self>(get, Self::take(raw))) : std::nullopt; }
};

template <class C, auto make, auto length, auto data>
struct Array : Counted<std::vector<typename C::Value>> {
    using Item = typename C::Value;
    static void *put(const std::vector<Item> &value) {
        if constexpr (std::is_same_v<Item, bool>) {
            return Array<Plain<uint8_t>, make, length, data>::put({value.begin(), value.end()});
        } else {
            return call<Pointer, Pointer, Int>(make, const_cast<Item *>(value.data()), static_cast<int64_t>(value.size()));
        }
    }
    static std::vector<Item> take(void *raw) {
        JacObject owner(Adopted{raw});
        const Item *items = static_cast<const Item *>(data(raw));
        return std::vector<Item>(items, items + length(raw));
    }
};

template <class C, auto make, auto append, auto length, auto get>
struct List : Counted<std::vector<typename C::Value>> {
    using Value = std::vector<typename C::Value>;
    static void *put(const Value &value) {
        JacObject list(Adopted{make()});
        for (const auto &item : value) call<Nothing, Pointer, C>(append, Access::handle(list), item);
        return Self::put(list);
    }
    static Value take(void *raw) {
        JacObject owner(Adopted{raw});
        Value items;
        for (int64_t i = 0, count = length(raw); i < count; i++) items.push_back(call<C, Pointer, Int>(get, raw, i));
        return items;
    }
};

template <class C, class Items, auto make, auto keys>
struct Set : Counted<std::set<typename C::Value>> {
    using Value = std::set<typename C::Value>;
    static void *put(const Value &value) { return call<Pointer, Items>(make, typename Items::Value(value.begin(), value.end())); }
    static Value take(void *raw) {
        auto items = call<Items, Self>(keys, Self::take(raw));
        return Value(items.begin(), items.end());
    }
};

template <class K, class V, class Keys, class Values, auto make, auto set, auto get, auto keys, auto values>
struct Dict : Counted<std::map<typename K::Value, typename V::Value>> {
    using Value = std::map<typename K::Value, typename V::Value>;
    static void *put(const Value &value) {
        JacObject dict(Adopted{make()});
        for (const auto &entry : value) call<Nothing, Pointer, K, V>(set, Access::handle(dict), entry.first, entry.second);
        return Self::put(dict);
    }
    static Value take(void *raw) {
        JacObject owner(Adopted{raw});
        auto key_list = call<Keys, Pointer>(keys, raw);
        auto value_list = call<Values, Pointer>(values, raw);
        Value entries;
        for (std::size_t i = 0; i < key_list.size(); i++) entries.emplace(std::move(key_list.at(i)), std::move(value_list.at(i)));
        return entries;
    }
};

template <class... C>
struct Parts {
    template <auto make, auto... get>
    struct Tuple : Counted<std::tuple<typename C::Value...>> {
        using Value = std::tuple<typename C::Value...>;
        static void *put(const Value &value) {
            return std::apply([](const auto &...items) { return call<Pointer, C...>(make, items...); }, value);
        }
        static Value take(void *raw) {
            JacObject owner(Adopted{raw});
            return Value{call<C, Pointer>(get, raw)...};
        }
    };

    template <class R, auto make, auto invoke>
    struct Callback : Counted<std::function<typename R::Value(typename C::Value...)>> {
        using Value = std::function<typename R::Value(typename C::Value...)>;

        template <class P>
        static typename P::Value borrow(typename P::Raw raw) {
            if constexpr (P::counted) JAC_retain(raw);
            return P::take(raw);
        }
        static void fail(const std::string &type, const std::string &message) {
            call<Nothing, Text, Text>(JAC_fail, type, message);
            thrown = {std::current_exception(), message};
        }
        static typename R::Raw serve(void *context, typename C::Raw... raw) noexcept {
            try {
                const Value &function = *static_cast<Value *>(context);
                if constexpr (std::is_void_v<typename R::Raw>) return function(borrow<C>(raw)...);
                else return R::put(function(borrow<C>(raw)...));
            } catch (const JacError &error) {
                fail(error.type(), error.what());
            } catch (const std::exception &error) {
                fail("RuntimeError", error.what());
            } catch (...) {
                fail("RuntimeError", "a callback threw");
            }
            return typename R::Raw();
        }
        static void drop(void *context) noexcept { delete static_cast<Value *>(context); }

        static void *put(const Value &value) {
            return make(reinterpret_cast<void *>(&serve), reinterpret_cast<uintptr_t>(new Value(value)), reinterpret_cast<void *>(&drop));
        }
        static Value take(void *raw) {
            return [owner = Self::take(raw)](typename C::Value... args) { return call<R, Self, C...>(invoke, owner, args...); };
        }
    };
};

template <class C, auto advance, auto item>
struct Iterator : Counted<JacIterator<typename C::Value>> {
    using Item = std::optional<typename C::Value>;
    static JacIterator<typename C::Value> take(void *raw) {
        return JacIterator<typename C::Value>([owner = Self::take(raw)] {
            return call<Plain<bool>, Self>(advance, owner) ? Item(std::in_place, call<C, Self>(item, owner)) : std::nullopt;
        });
    }
};

}  // namespace detail

/** What str(object) gives in Jac. */
inline std::string to_string(const JacObject &object) { return detail::call<detail::Text, detail::Self>(detail::JAC_describe, object); }
