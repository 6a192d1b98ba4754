import http.client
import json
import threading
from contextlib import closing

import pytest

from ime.frontends.settings.calls import Calls
from ime.frontends.settings.server import Server


class Refused(Exception):
    """The error that the page would show."""


class Page:
    """Asks the server as the page's script does."""

    Refused = Refused

    def __init__(self, server):
        self.server = server
        self.secret = server.access.ticket
        self.secret = json.loads(self.request("/enter").body)

    def request(self, path, body=b"{}", method="POST", **changed):
        """A header that is changed to None is left out."""
        server = self.server
        usual = {
            "Host": server.host,
            "Origin": server.origin,
            "Authorization": f"Bearer {self.secret}",
        }
        headers = usual | {"Content-Length": len(body)} | changed
        with closing(http.client.HTTPConnection(*server.address, timeout=120)) as connection:
            connection.putrequest(method, path, skip_host=True)
            for name, value in headers.items():
                if value is not None:
                    connection.putheader(name, value)
            connection.endheaders(body)
            response = connection.getresponse()
            response.body = response.read()
        return response

    def __call__(self, call, /, **arguments):
        response = self.request(f"/{call}", json.dumps(arguments).encode())
        if response.status == 422:
            raise Refused(json.loads(response.body)["error"])
        assert response.status == 200, response.body
        return json.loads(response.body)

    def upload(self, data):
        return json.loads(self.request("/upload", data).body)


@pytest.fixture
def server(home, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HOME", str(home))  # where other programs' dictionaries are looked for
    monkeypatch.setenv("USERPROFILE", str(home))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for variable in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "CHEWING_USER_PATH"):
        monkeypatch.delenv(variable, raising=False)
    with closing(Calls(tmp_path_factory.mktemp("private"))) as calls, Server(calls) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def page(server):
    return Page(server)
