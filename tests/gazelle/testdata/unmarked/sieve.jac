import bits;
