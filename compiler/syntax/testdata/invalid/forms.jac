"""A backslash in a docstring, as in \xZZ, is prose."""

import from a #* E0044 names nothing *#{}

def f(a, #* E0050 named 'a' *#a) {}
def f(a, /, #* E0050 one '/' *#/) {}
def f(*a, #* E0050 one '*' *#*b) {}
def f(*, a, #* E0051 before '*' *#/) {}
def f(**a, #* E0051 follow '**a' *#b) {}
def f(*a = #* E0051 cannot have a default *#1) {}
def f(a = 1, #* W0053 no default *#b, *, c) {}

with entry {
    #* E0059 assign to *#f() = 1;
    (a, [b.c, #* E0059 assign to *#1]) = d;
    #* E0059 update *#(a, b) += 1;
    #* E0059 give a type *#(a, b): int = c;
    for #* E0059 assign to *#1 in a {}
    with a as #* E0059 assign to *#b() {}
    [a for #* E0059 assign to *#None in b];
    (#* E0020 a name *#a.b := 1);
    (*a, #* E0091 only one *#*b) = c;
    a = #* E0091 '*' can only *#*b;
    a = [#* E0091 '**' can only *#**b];
    a = [*b, (*c,), {*d}, e[*f]];
    f(a=1, #* E0065 given twice *#a=2);
    f(a=1, *b, #* E0066 positional *#c);
    f(**a, #* E0066 positional *#*b);
    a = b[?#* E0093 compares a field *#c];
    a = b#* E0093 tests nothing *#[?];
    a = b#* W0061 deprecated *#(?c > 1);
    a = b.#* E0003 name of an attribute *#;
    a = #* E0003 left side *#b.c<.d;
    a = #* E0110 0o *#007 + 00;
    a = #* W0110 unlike in Python *#-2 ** 2 + 2 ** -2;
    a = "#* W0100 not an escape *#\d";
    a = "#* E0111 2 hexadecimal *#\x4" "#* E0111 no character *#\U00110000" "#* E0111 by name *#\N{EM DASH}";
    a = b"#* E0111 ASCII *#é";
    a = "text" #* E0111 cannot be joined *#b"bytes";
    a = <p {#* W0063 {**value} *#...b}>text#* E0112 '</p>' *#</q>;
    for i = 0 to i < 3 by #* E0023 += 1 *#1 {}
    #* E0040 no 'except' *#try {}
    try {} finally {}
    #* E0041 no case *#match a {}
    #* E0042 no case *#switch a {}
    match a {
        case #* E0092 int() *#int:
        case #* E0092 negated *#-b:
        case #* E0092 in a guard *#f"{b}":
        case [*b, #* E0091 only one *#*c]:
        case A(b=1, #* E0092 twice *#b=2):
        case #* W0110 sequence of one *#(1 | 2):
        case b if c:
        case #* E0092 matches everything *#LIMIT:
        case _:
    }
}
