glob X = 1;
