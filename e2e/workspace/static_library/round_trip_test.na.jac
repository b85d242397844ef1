import from bulk { def buy_twice(count: int); }
import ledger;

test "C shares the program's modules" {
    buy_twice(3);
    assert ledger.entries() == 2 and ledger.stock == 16 and ledger.loads == 2;
}
