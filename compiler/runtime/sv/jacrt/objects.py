"""The base of every `obj`, `node`, `edge` and `walker`."""

from __future__ import annotations

from dataclasses import dataclass
from dataclasses import field as field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, dataclass_transform

    from jacrt.anchors import Anchor
else:  # importing typing would slow every start

    def dataclass_transform(**options):
        return lambda cls: cls


@dataclass_transform(eq_default=False, field_specifiers=(field,))
class Obj:
    """Makes each subclass a dataclass that compares by identity."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if not cls.__dict__.get("_jac_base"):
            dataclass(eq=False)(cls)

    def __post_init__(self) -> None:
        """Do nothing, so that any `postinit` may call its base's."""

    @property
    def __jac__(self) -> Anchor:
        """The object's identity and place in the graph."""
        from jacrt.anchors import Anchor

        return Anchor(self)
