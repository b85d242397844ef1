na def:pub dot -> int { return 1; }

def on_server -> int { return 2; }
