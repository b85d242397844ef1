import ring.a.last;
