def f {
a = #* E0004 expression *#;
if b {
c = #* E0004 expression *#;
}
d = 1 + #* E0004 expression *#;
}
def g {}
