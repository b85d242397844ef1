import from shout { greeting, number }

test "static constructors, strings and threads" { assert greeting() == "loaded!!!"; }

test "exceptions and streams" { assert number("12") == 12 and number("twelve") == -1; }
