sv import from stock { record }

with entry { print(record("once")); }
