"""Inline Python and JSX."""

::py::
from __future__ import annotations

BANNER = """one
  two # ' (
"""


def shout(text):  # it's (
    return text.upper() + \
"!"
::py::

obj Greeter {
    has name: str;

    ::py::
    def greet(self):
        return shout("""hello
        """ + self.name)
    ::py::
}

def empty {
    ::py::
    # nothing
    ::py::
}

def Row(n: int) -> JsxElement {
    return <li>{n}</li>;
}

with entry {
    print(repr(BANNER), repr(Greeter("you").greet()), empty());
    page = <ul id="a&amp;b" hidden {**{"x": 1}}>
        first &lt;
        line
        {for n in range(3) {
            if n == 1 { continue; }
            <Row n={n} />
        }}
    </ul>;
    print(page.tag, page.props, page.children[0], [(row.tag.__name__, row.props) for row in page.children[1]]);
}
