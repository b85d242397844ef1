import from probe {
    def through_dlsym -> i32;
    def big_endian -> i32;
    def exchanged -> i32;
    def knows_the_processor -> i32;
}

test "the program exports its symbols" { assert through_dlsym() == 5; }

test "the libraries are linked" { assert big_endian() == 258 and exchanged() == 3; }

test "the processor's features are known" { assert knows_the_processor() == 1; }
