import from shapes { Coloured, Sized }

obj Ball(Sized, Coloured) {}  # E5090
