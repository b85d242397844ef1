import right.b;
