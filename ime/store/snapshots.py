"""Snapshots in the store that make start-up quick. None is the only copy of anything."""

from typing import NamedTuple

import xxhash

from ime.store.database import Transaction

_CHUNK = 1 << 18


class Snapshot(NamedTuple):
    """The dump of one script's summed lessons, or of its phrases."""

    seq: int
    """It holds what the store held after this transaction."""
    parts: list[bytes]


def snapshot_seq(transaction: Transaction, name: str, fingerprint: str) -> int:
    statement = "SELECT seq FROM caches WHERE name = ? AND fingerprint = ?"
    return int(transaction.value(statement, name, fingerprint) or 0)


def read_snapshot(transaction: Transaction, name: str, fingerprint: str) -> Snapshot | None:
    """The decoder trusts these bytes as offsets, so each chunk is checked."""
    seq = snapshot_seq(transaction, name, fingerprint)
    if not seq:
        return None
    chunks = dict(transaction.scan("SELECT number, data FROM chunks WHERE name = ?", name))
    parts, number = [], 0
    for digests in _layout(transaction, name):
        pieces = [chunks.pop(number + index, None) for index in range(len(digests))]
        if [isinstance(p, bytes) and xxhash.xxh3_64_hexdigest(p) for p in pieces] != digests:
            return None
        parts.append(b"".join(filter(None, pieces)))
        number += len(digests)
    return None if chunks else Snapshot(seq, parts)


def write_snapshot(
    transaction: Transaction, name: str, fingerprint: str, snapshot: Snapshot, amend: bool = False
) -> None:
    """With `amend`, the stored one is known to be sound, and chunks that are the same stay."""
    old = [digest for part in _layout(transaction, name) for digest in part] if amend else []
    layout, number = [], 0
    for part in snapshot.parts:
        digests = []
        for start in range(0, len(part), _CHUNK):
            chunk = part[start : start + _CHUNK]
            digests.append(xxhash.xxh3_64_hexdigest(chunk))
            if old[number : number + 1] != digests[-1:]:
                transaction.put("chunks", 3, [(name, number, chunk)])
            number += 1
        layout.append(" ".join(digests))
    transaction.rows("DELETE FROM chunks WHERE name = ? AND number >= ?", name, number)
    transaction.put("caches", 4, [(name, fingerprint, snapshot.seq, ",".join(layout))])


def drop_snapshots(transaction: Transaction, pattern: str = "%") -> None:
    for table in ("caches", "chunks"):
        transaction.rows(f"DELETE FROM {table} WHERE name LIKE ?", pattern)


def _layout(transaction: Transaction, name: str) -> list[list[str]]:
    """For each part, the digests of its chunks."""
    layout = transaction.value("SELECT layout FROM caches WHERE name = ?", name)
    return [part.split() for part in str(layout or "").split(",")]
