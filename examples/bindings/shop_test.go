package shoptest

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"runtime/debug"
	"testing"

	"example.com/shop"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func newItem(name string, price float64) *shop.Item {
	return must(shop.NewItem(name, price, shop.SizeLarge, []string{"hot"}, nil))
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{"grüße 😀": "GRÜSSE 😀", "": "", "a\x00b": "A\x00B"} {
		same(t, must(shop.Shout(text)), want)
	}
	same(t, must(shop.Mix(255, 1<<63, 0.5, true)), -0x1p62)
	same(t, must(shop.Reverse([]byte{1, 0, 2})), []byte{2, 0, 1})
	same(t, must(shop.Reverse(nil)), []byte{})
	same(t, must(shop.RunningTotals([]int64{1, 2, 3})), []int64{1, 3, 6})
	same(t, must(shop.PriceRange(map[string]float64{"a": 4, "b": 2})).V1, 4.0)
	same(t, must(shop.PriceRange(nil)) == nil, true)
	same(t, must(shop.TextWordsWordCounts("é b é")), map[string]int64{"é": 2, "b": 1})
	same(t, must(shop.TextWordsInitials([]string{"ab", "", "ac"})), map[string]struct{}{"a": {}})
}

func TestObjects(t *testing.T) {
	tea, two, stock := newItem("tea", 12), 2.0, must(shop.NewStock())
	same(t, errors.Join(tea.SetDiscount(&two), shop.SetTaxRate(50), stock.Add(tea, 2)), nil)
	same(t, must(tea.GrossPrice()), 15.0)
	same(t, must(must(shop.ItemFreeSample("mint")).Label()), "🎁 mint")
	same(t, stock.Add(&must(shop.NewGift("bow", 0, shop.SizeSmall, nil, nil)).Item, 1), nil)
	same(t, must(must(stock.Find("tea")).Tags()), []string{"hot"})
	same(t, must(stock.Find("coffee")) == nil, true)
	var names []string
	for name, err := range must(stock.Names()) {
		names = append(names, must(name, err))
	}
	same(t, names, []string{"tea", "bow"})

	var short *shop.OutOfStock
	same(t, errors.As(stock.Delete("tea", 5), &short) && short.Missing == 3, true)
	same(t, stock.Delete("coffee", 1), &shop.JacError{Type: "KeyError", Message: "'coffee'"})
	same(t, tea.Close(), nil)
	same(t, stock.Add(tea, 1), shop.ErrClosed)
}

func TestCallbacks(t *testing.T) {
	stock, seen := must(shop.NewStock()), ""
	same(t, stock.Watch(func(name string, count int64) error {
		seen += fmt.Sprint(name, count)
		return nil
	}), nil)
	same(t, stock.Add(newItem("thé", 12), 4), nil)
	same(t, seen, "thé4")
	same(t, must(stock.Labels(func(item *shop.Item) (string, error) { return shop.Shout(must(item.Name())) })), []string{"THÉ"})
	_, err := stock.Labels(func(*shop.Item) (string, error) { return "", os.ErrNotExist })
	same(t, err, os.ErrNotExist)
	_, err = stock.Labels(func(*shop.Item) (string, error) { panic("oops") })
	same(t, err.Error(), "a callback panicked: oops")
	same(t, must(must(shop.Multiplier(3))(5)), int64(15))
}

func TestMemoryIsSteady(t *testing.T) {
	createAndDrop := func(rounds int) (residentPages int) {
		for range rounds {
			stock, item := must(shop.NewStock()), newItem("tea", 1)
			same(t, errors.Join(stock.Watch(func(string, int64) error { return nil }), stock.Add(item, 1), item.Close(), stock.Close()), nil)
		}
		debug.FreeOSMemory()
		must(fmt.Sscan(string(must(os.ReadFile("/proc/self/statm"))), new(int), &residentPages))
		return residentPages
	}
	if before, after := createAndDrop(20_000), createAndDrop(100_000); after-before > 350 {
		t.Errorf("the process grew from %d pages to %d", before, after)
	}
}
