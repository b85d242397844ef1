import from "react-dom/server" { renderToStaticMarkup }
import from gcd { gcd }

test "renders with React and an npm package" {
    assert renderToStaticMarkup(<Badge count={0}/>) == '<b title="FF0000">0</b>';
}

test "calls native code" { assert gcd(12, 18) == 6; }
