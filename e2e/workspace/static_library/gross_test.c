#include "static_library/gross.h"

int main(void) { return gross() != 144 || one() != 1; }
