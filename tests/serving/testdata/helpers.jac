def:pub imported -> str { return "imported"; }

def:pub not_imported -> str { return "hidden"; }
