import left.a;
