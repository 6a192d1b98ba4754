from ime.model.container import read_sections, write_sections


def test_a_model_that_is_in_use_can_be_written_anew(tmp_path):
    write_sections(path := tmp_path / "own.yinzi", {"a": b"old"})
    in_use = read_sections(path)
    write_sections(path, {"a": b"new"})
    assert (in_use["a"], read_sections(path)["a"]) == (b"old", b"new")
