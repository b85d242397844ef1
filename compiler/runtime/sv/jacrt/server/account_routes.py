"""The routes under /user and /api-key."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from jacrt.server.accounts import API_KEY, TOKEN, Accounts, Key, User
from jacrt.server.messages import Refusal, Request, Response, success
from jacrt.server.routes import Route
from jacrt.wire import declared
from jacrt.wire.shapes import Invalid

_LONGEST_NAME = 254
_LONGEST_EXPIRY_DAYS = 36500
_DAY = 24 * 60 * 60


@dataclass
class Identity:
    """A name by which a user logs in."""

    type: Literal["username", "email"]
    value: str

    def __post_init__(self) -> None:
        self.value = _name(self.value, ".value")


@dataclass
class Credential:
    """What proves an identity."""

    type: Literal["password"]
    password: str


class AccountRoutes:
    """Each method's parameters after the request are the fields of its body."""

    def __init__(self, accounts: Accounts, token_seconds: float) -> None:
        self._accounts = accounts
        self._token_seconds = token_seconds

    def __iter__(self) -> Iterator[Route]:
        yield self._route("POST", "/user/register", self._register)
        yield self._route("POST", "/user/login", self._log_in)
        yield self._route("POST", "/user/refresh-token", self._refresh)
        yield self._route("POST", "/user/logout", self._log_out, TOKEN)
        yield self._route("GET", "/user/me", self._me, TOKEN)
        yield self._route("PUT", "/user/password", self._change_password, TOKEN)
        yield self._route("POST", "/api-key/create", self._create_key, TOKEN)
        yield self._route("GET", "/api-key/list", self._list_keys, TOKEN)
        yield self._route("DELETE", "/api-key/{id}", self._revoke_key, TOKEN)

    def _route(self, method: str, path: str, action: Callable[..., Response], security: str = "") -> Route:
        arguments = declared.parameters(action)
        del arguments.shapes[arguments.required.pop(0)]
        arguments.ignored = ("profile",)  # the reference's clients may send one

        def handle(request: Request) -> Response:
            if security:
                self._caller(request)
            return action(request, **arguments.read(request.json(), None))

        return Route(method, path, handle, action.__doc__ or "", arguments, security)

    def _caller(self, request: Request) -> str:
        return self._accounts.root_of(TOKEN, request.token())

    def _admit(self, user: User, status: int = 200) -> Response:
        token, _ = self._accounts.issue(TOKEN, user.root, self._token_seconds)
        return success({**_describe_user(user), "token": token}, status)

    def _register(self, request: Request, identities: list[Identity], credential: Credential) -> Response:
        """Register a user"""
        by_kind: dict[str, str] = {identity.type: identity.value for identity in identities}
        if not by_kind or len(by_kind) < len(identities):
            raise Invalid("expected a username, an email address or one of each", "identities")
        return self._admit(
            self._accounts.register(by_kind, _password(credential.password, "credential.password")), 201
        )

    def _log_in(self, request: Request, identity: Identity, credential: Credential) -> Response:
        """Log in"""
        return self._admit(self._accounts.log_in(identity.type, identity.value, credential.password))

    def _refresh(self, request: Request, token: str = "") -> Response:
        """Get a new token for one that has not expired"""
        root = self._accounts.root_of(TOKEN, token.removeprefix("Bearer ") or request.token())
        return self._admit(self._accounts.user(root))

    def _log_out(self, request: Request) -> Response:
        """End the token"""
        self._accounts.revoke_token(request.token())
        return success({})

    def _me(self, request: Request) -> Response:
        """Describe the caller"""
        return success(_describe_user(self._accounts.user(self._caller(request))))

    def _change_password(self, request: Request, current_password: str, new_password: str) -> Response:
        """Change the password, and end the user's other tokens"""
        root, new = self._caller(request), _password(new_password, "new_password")
        self._accounts.change_password(root, current_password, new, keeping=request.token())
        return success({"user_id": root})

    def _create_key(self, request: Request, name: str, expiry_days: int = 365) -> Response:
        """Make an API key for webhooks; with 0 days it never expires"""
        root = self._caller(request)
        if not 0 <= expiry_days <= _LONGEST_EXPIRY_DAYS:
            raise Invalid(f"expected 0 to {_LONGEST_EXPIRY_DAYS}", "expiry_days")
        secret, key = self._accounts.issue(API_KEY, root, expiry_days * _DAY or None, _name(name, "name"))
        return success({"api_key": secret, **_describe_key(key)}, 201)

    def _list_keys(self, request: Request) -> Response:
        """List the caller's API keys"""
        return success({"api_keys": list(map(_describe_key, self._accounts.api_keys(self._caller(request))))})

    def _revoke_key(self, request: Request) -> Response:
        """End an API key"""
        if not self._accounts.revoke_key(self._caller(request), request.parameters["id"]):
            raise Refusal(404, "you have no such API key")
        return success({})


def _name(text: str, field: str) -> str:
    if not (0 < len(text.strip()) <= _LONGEST_NAME and text.strip().isprintable()):
        raise Invalid(f"expected 1 to {_LONGEST_NAME} printable characters", field)
    return text.strip()


def _password(text: str, field: str) -> str:
    if not text:
        raise Invalid("a password cannot be empty", field)
    return text


def _describe_user(user: User) -> dict[str, Any]:
    return {"username": user.name, "root_id": user.root, "user_id": user.root}


def _describe_key(key: Key) -> dict[str, Any]:
    created, expires = (
        at and datetime.fromtimestamp(at, UTC).isoformat() for at in (key.created, key.expires)
    )
    return {"api_key_id": key.id, "name": key.name, "created_at": created, "expires_at": expires}
