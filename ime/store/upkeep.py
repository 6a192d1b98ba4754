"""Work on the store that nobody waits for: trimming the log and renewing the snapshots."""

from typing import NamedTuple

from ime.store import changes, snapshots
from ime.store.database import Store
from ime.store.replay import Sums
from ime.store.snapshots import Snapshot


class Rebuilt(NamedTuple):
    """A snapshot of "lessons" or "phrases", and the identity of the store that it was made from."""

    part: str
    script: str
    identity: int
    snapshot: Snapshot


def keep_up(store: Store, sums: Sums) -> None:
    """The lock is held only to write, so lessons are saved meanwhile."""
    with store.reading() as reader:
        is_full = changes.log_is_full(reader, sums)
    if is_full:
        with store.writing() as writer:
            changes.trim_log(writer, sums)
    with store.reading() as reader:
        due = sums.due(reader)
    for part, script in due:
        with store.reading() as reader:
            finish = sums.fetch_snapshot(reader, part, script)
        save(store, sums, Rebuilt(part, script, reader.meta.get("identity", 0), finish()))


def save(store: Store, sums: Sums, rebuilt: Rebuilt) -> None:
    """It must not bring back what was removed while it was being made."""
    part, script, identity, snapshot = rebuilt
    with store.writing() as writer:
        removal = max(writer.meta.get(f"{part} {how}", 0) for how in ("amended", "replaced"))
        if removal <= snapshot.seq and writer.meta["identity"] == identity:
            snapshots.write_snapshot(writer, *sums.cache(part, script), snapshot)
