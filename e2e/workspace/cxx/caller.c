#include <string.h>

#include HEADER

int main(void) { return strcmp(greeting(), "loaded!!!") != 0 || number("12") != 12 || number("twelve") != -1; }
