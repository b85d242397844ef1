import from roads { a1 }
