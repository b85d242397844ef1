import from .sub { middle }
