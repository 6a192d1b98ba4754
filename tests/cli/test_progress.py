import io
import threading

from ime.cli.progress import long_job


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.halfway = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "Reading: 50%" in text:
            self.halfway.set()
        return super().write(text)


def test_a_long_job_shows_how_far_it_is_and_clears_the_line(monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    with long_job() as progress:
        for item in progress.track("Reading", "ab"):
            assert item == "a" or terminal.halfway.wait(30)
    assert terminal.getvalue().endswith("\r\x1b[K")


def test_a_short_job_says_nothing(capsys):
    with long_job() as progress:
        assert list(progress.track("Reading", "ab")) == ["a", "b"]
    assert capsys.readouterr() == ("", "")
