import cart, fast;
with entry { print(1); }
