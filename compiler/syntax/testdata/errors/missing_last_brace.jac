def f #* E0002 no matching '}' *#{
    if a {
        b;
    }

def g {}
