"""Serves a program's functions, walkers and page. `app.App` is an ASGI application that needs only the
standard library; `python -m jacrt.server` runs it on uvicorn."""


class StartError(Exception):
    """The program cannot be served as it is."""
