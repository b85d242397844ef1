import ring.b.second;
