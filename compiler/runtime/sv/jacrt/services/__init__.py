"""`sv import` in server code: the functions and walkers of another service, called over HTTP."""


class ServiceError(RuntimeError):
    """A call to another service failed. If the provider raised a built-in exception, this is one too."""

    status: int | None = None  # of the answer, if there was one
    code: str | None = None
    type: str | None = None  # the class of the provider's exception
