import pytest

from ime.errors import ImeError
from ime.reranker.probe import refuse_if_import_crashes


def test_only_a_crash_is_refused(tmp_path, monkeypatch):
    (tmp_path / "crashing.py").write_text("import os; os._exit(5)")
    monkeypatch.syspath_prepend(tmp_path)
    for module in ("json", "not_installed"):
        refuse_if_import_crashes(module)
    with pytest.raises(ImeError, match="crashes here, with status 0x5"):
        refuse_if_import_crashes("crashing")
