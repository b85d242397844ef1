import sums;
