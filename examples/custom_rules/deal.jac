import from pathlib { Path }
import from suits { Suit }

with entry {
    print(Suit.HEARTS.name);
    print(Path("examples/custom_rules/index.json").read_text(), end="");
}
