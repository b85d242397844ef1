#!/usr/bin/env python3
"""trust_store.py FOLDER BUNDLE writes the root certificates of a PEM file as FOLDER/cacerts, a Java key store.

An unpacked JDK trusts none, or not those that an organisation adds for its own package mirror.
"""

import hashlib
import ssl
import struct
import sys
from pathlib import Path

JKS_MAGIC, JKS_VERSION, TRUSTED_CERTIFICATE = 0xFEEDFEED, 2, 2

# A JKS file ends with a hash of its password, this fixed text, and its contents.
HASH_PREFIX = "changeit".encode("utf-16-be") + b"Mighty Aphrodite"


def _text(value: str) -> bytes:
    return struct.pack(">H", len(value)) + value.encode()


def _key_store(certificates: list[bytes]) -> bytes:
    store = struct.pack(">III", JKS_MAGIC, JKS_VERSION, len(certificates))
    for index, certificate in enumerate(certificates):
        alias, created = _text(f"root{index}"), struct.pack(">Q", 0)
        store += struct.pack(">I", TRUSTED_CERTIFICATE) + alias + created + _text("X.509")
        store += struct.pack(">I", len(certificate)) + certificate
    return store + hashlib.sha1(HASH_PREFIX + store).digest()


if __name__ == "__main__":
    roots = ssl.create_default_context(cafile=sys.argv[2]).get_ca_certs(binary_form=True)
    Path(sys.argv[1], "cacerts").write_bytes(_key_store(roots))
