with entry { print(6 * 7); }
