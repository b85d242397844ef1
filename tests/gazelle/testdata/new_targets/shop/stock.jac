def restock() { import cart; }
