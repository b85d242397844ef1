with entry {
    a = 1 + #* E0004 found ';' *#;
    b = f(1 #* E0002 expected ',' or ')' *#2);
    c = [
        1,
        2#* E0002 missing ',' or ']' *#
        3,
    ];
    d = {1: 2, 3#* E0001 expected ':' *#};
    e = a if b#* E0001 expected 'else' *#;
    f = x #* E0025 lambda *#=> x + 1;
    g = #* E0012 no 'new' *#new Thing();
    h = #* E0004 written 'not' *#!a;
    i = a == #* E0004 needs parentheses *#not b;
    j = a ==#* E0004 equality *#= b;
    k = [x for x in #* E0001 needs parentheses *#a + b];
    l = [x for x#* E0001 for (a, b) *#, y in a];
    m = lambda x #* E0022 body *#1;
    n = (a := b #* E0002 expected ')' *#:= c);
    a ++> #* E0026 other end *#;
    a +>:E #* E0027 ':+>' *#b;
    a <+:E #* E0028 ':<+' or ':+>' *#b;
    del a #* E0026 a del --> b *#--> b;
    o = [edge a#* E0001 edge operator *#];
    p = [->:E#* E0001 ':->' *#];
    still_parsed = 1;
}
