with entry {
    a = #* E0100 string is never closed *#"text;
    b = #* E0102 f-string is never closed *#f"text;
    c = #* E0102 never closed *#f"{a:>3";
    d = f"{#* E0004 found '}' *#}";
    e = f"{a!#* E0001 'r', 's' or 'a' *#x}";
    f = #* E0105 straight quotes *#“text”;
    g = 1 #* E0105 U+0024 *#$ 2;
    h = #* E0105 escapes a keyword *#`${a}`;
    i = #* E0110 '0b12' *#0b12;
    j = #* E0110 '0x' *#0x;
    k = #* E0110 '12px' *#12px;
    #* E0103 never closed *#::py::
}
