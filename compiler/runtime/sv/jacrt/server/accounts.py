"""Users, their passwords, and the tokens and API keys that stand for them.

The database holds only digests, so a copy of it lets nobody in.
"""

from __future__ import annotations

import hashlib
import hmac
import os
import secrets
import sqlite3
import threading
import time
import unicodedata
from dataclasses import dataclass

from jacrt.server.messages import Refusal
from jacrt.store.database import Database, add_root

TOKEN, API_KEY = "token", "api_key"

_SCRYPT = (1 << 15, 8, 3)  # cost, block size and passes; each hash records its own
_hashing = threading.Semaphore(4)  # each takes 32 MiB


@dataclass(frozen=True)
class User:
    """A user is known by the id of their root."""

    root: str
    name: str


@dataclass(frozen=True)
class Key:
    """What may be shown of a token or an API key."""

    id: str
    name: str
    created: float
    expires: float | None


class Accounts:
    """The users of one database."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def register(self, identities: dict[str, str], password: str) -> User:
        """Add a user with a root of their own. `identities` gives a value for each kind."""
        hashed = _hash(password, os.urandom(16), *_SCRYPT)
        with self._database.writing() as connection:
            user = User(add_root(connection), identities.get("username") or identities["email"])
            connection.execute("INSERT INTO users VALUES (?, ?, ?)", (user.root, user.name, hashed))
            for kind, value in identities.items():
                try:
                    connection.execute(
                        "INSERT INTO identities VALUES (?, ?, ?)", (kind, _fold(value), user.root)
                    )
                except sqlite3.IntegrityError:
                    raise Refusal(400, f"that {kind} is taken", "USER_EXISTS") from None
        return user

    def log_in(self, kind: str, value: str, password: str) -> User:
        """Return the user with an identity and a password."""
        query = (
            "SELECT root, name, password FROM identities JOIN users USING (root) WHERE kind = ? AND value = ?"
        )
        with self._database.connection() as connection:
            row = connection.execute(query, (kind, _fold(value))).fetchone()
        if not _matches(password, row and row[2]):
            raise Refusal(401, "the name or the password is wrong")
        return User(*row[:2])

    def user(self, root: str) -> User:
        """Return the user with a root."""
        with self._database.connection() as connection:
            return User(
                *connection.execute("SELECT root, name FROM users WHERE root = ?", (root,)).fetchone()
            )

    def change_password(self, root: str, current: str, new: str, keeping: str) -> None:
        """Change a password, and end every token of the user but one."""
        with self._database.connection() as connection:
            (stored,) = connection.execute("SELECT password FROM users WHERE root = ?", (root,)).fetchone()
        if not _matches(current, stored):
            raise Refusal(400, "the current password is wrong", field="current_password")
        hashed = _hash(new, os.urandom(16), *_SCRYPT)
        with self._database.writing() as connection:
            connection.execute("UPDATE users SET password = ? WHERE root = ?", (hashed, root))
            query = "DELETE FROM tokens WHERE root = ? AND kind = ? AND digest != ?"
            connection.execute(query, (root, TOKEN, _digest(keeping)))

    def issue(self, kind: str, root: str, seconds: float | None, name: str = "") -> tuple[str, Key]:
        """Return a new secret that stands for a user, for some time or for ever."""
        secret, now = secrets.token_urlsafe(32), time.time()
        key = Key(os.urandom(16).hex(), name, now, None if seconds is None else now + seconds)
        with self._database.writing() as connection:
            connection.execute("DELETE FROM tokens WHERE root = ? AND expires < ?", (root, now))
            row = _digest(secret), kind, root, key.id, key.name, key.created, key.expires
            connection.execute("INSERT INTO tokens VALUES (?, ?, ?, ?, ?, ?, ?)", row)
        return secret, key

    def root_of(self, kind: str, secret: str) -> str:
        """Return the root of the user for whom a secret stands."""
        label = "token" if kind == TOKEN else "API key"
        if not secret:
            raise Refusal(401, f"the {label} is missing")
        query = "SELECT root FROM tokens WHERE digest = ? AND kind = ? AND (expires IS NULL OR expires > ?)"
        with self._database.connection() as connection:
            row = connection.execute(query, (_digest(secret), kind, time.time())).fetchone()
        if row is None:
            raise Refusal(401, f"the {label} is unknown or has expired")
        return str(row[0])

    def api_keys(self, root: str) -> list[Key]:
        """Return a user's API keys, oldest first."""
        query = "SELECT id, name, created, expires FROM tokens WHERE root = ? AND kind = ? ORDER BY created"
        with self._database.connection() as connection:
            return [Key(*row) for row in connection.execute(query, (root, API_KEY))]

    def revoke_key(self, root: str, id: str) -> bool:
        """End one of a user's API keys, and tell whether there was one."""
        with self._database.writing() as connection:
            query = "DELETE FROM tokens WHERE root = ? AND kind = ? AND id = ?"
            return connection.execute(query, (root, API_KEY, id)).rowcount > 0

    def revoke_token(self, secret: str) -> None:
        """End a token."""
        with self._database.writing() as connection:
            connection.execute("DELETE FROM tokens WHERE digest = ?", (_digest(secret),))


def _fold(identity: str) -> str:
    return unicodedata.normalize("NFKC", identity).strip().casefold()


def _digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()


def _hash(password: str, salt: bytes, n: int, r: int, p: int) -> str:
    with _hashing:
        key = hashlib.scrypt(
            password.encode(errors="surrogatepass"), salt=salt, n=n, r=r, p=p, maxmem=256 * n * r
        )
    return f"scrypt${n}${r}${p}${salt.hex()}${key.hex()}"


def _matches(password: str, stored: str | None) -> bool:
    if stored is None:
        _hash(password, b"", *_SCRYPT)  # so that an unknown name takes as long as a wrong password
        return False
    _, n, r, p, salt, _ = stored.split("$")
    return hmac.compare_digest(_hash(password, bytes.fromhex(salt), int(n), int(r), int(p)), stored)
