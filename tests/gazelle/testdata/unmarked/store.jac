def:pub save() {}
