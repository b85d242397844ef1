def f {
    a; }
    #* E0005 with entry *#b();
    c();
}

def g {}
