"""Work on the store that nobody waits for: trimming the log and renewing the snapshots."""

from ime.store import changes, snapshots
from ime.store.database import Store
from ime.store.replay import Sums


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
        snapshot = finish()
        with store.writing() as writer:
            # It must not bring back what was removed while it was being made.
            removal = max(writer.meta.get(f"{part} {how}", 0) for how in ("amended", "replaced"))
            if removal <= snapshot.seq and writer.meta["identity"] == reader.meta.get("identity"):
                snapshots.write_snapshot(writer, *sums.cache(part, script), snapshot)
