def f {
    #* E0032 'else' does not continue *#else { a; }
    a = 1#* E0002 missing ';' *#
    b = 2#* E0002 missing ';' *#
    if a {
        c = #* E0004 expression *#;
    } elif b {
        d = #* E0004 expression *#;
    }
    if a #* E0001 compare with '==' *#= 1 {
        not_read = ;
    } else {
        not_read = ;
    }
    if a {} else #* E0001 'elif' *#if b {}
    while a { b = #* E0004 expression *#; }
    try {} except #* E0004 except Exception *#{}
    a#* E0002 needs parentheses *#, b = b, a;
    #* E0002 needs no keyword *#let x = 1;
    #* E0002 no 'pass' *#pass
    a++#* E0004 += 1 *#;
    #* E0004 comment starts with *#// note
    global #* E0013 write `node *#node;
    for i = 0 to i < 3 #* E0001 'by' *#{}
    match a {
        case 1:
            b = #* E0004 expression *#;
        case 2:
            c = #* E0004 expression *#;
    }
    match a { #* E0001 case _ *#default: b; }
    match a { case {#* E0045 literal *#k: v}: b; }
    if a#* E0001 between '{' and '}' *#:
        b;
    return a#* E0002 missing ';' *#
}
