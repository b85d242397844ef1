#include "shared.h"

int main(void) { return square_area(7) == 49 ? 0 : 1; }
