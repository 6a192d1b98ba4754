import os

from ime.frontends.terminal.drafts import Draft


def test_the_draft_of_an_editor_that_is_running_is_no_orphan(home):
    (home / "drafts").mkdir()
    (home / "drafts" / f"untitled-2-{os.getppid()}.txt").touch()
    assert Draft(None).orphan() is None
    (left := home / "drafts" / "untitled-1-99999996.txt").touch()
    assert Draft(None).orphan() == left
