glob Y = 2;
