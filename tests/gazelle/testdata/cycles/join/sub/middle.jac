import join.last;
