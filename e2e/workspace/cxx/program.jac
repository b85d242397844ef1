import from shout { greeting, number }

with entry { print(greeting(), number("12"), number("twelve")); }
