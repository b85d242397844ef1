"""The Python half of a desktop app: the server that its window shows."""
