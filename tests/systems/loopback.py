"""A web server on this machine, which is also a proxy for itself."""

import base64
import os
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

CREDENTIALS = "ana", "p@ss/w:rd"
LOGIN = "Basic " + base64.b64encode(":".join(CREDENTIALS).encode()).decode()


@contextmanager
def serving(answer, monkeypatch):
    """`answer` is given each request. The server has its `address`, and the requests so far in `asked`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self)
            with suppress(ConnectionError):
                answer(self)

        do_HEAD = do_GET

        def reply(self, body, length=None, **headers):
            self.send_response(200)
            for name, value in {"Content-Length": length or len(body), **headers}.items():
                self.send_header(name.replace("_", "-"), value)
            self.end_headers()
            if self.command == "GET":
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.address, server.ended = [], f"http://127.0.0.1:{server.server_port}", threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.ended.set()
            server.shutdown()


@contextmanager
def as_the_proxy_of_qgis(server):
    from qgis.core import QgsNetworkAccessManager
    from qgis.PyQt.QtNetwork import QNetworkProxy

    manager = QgsNetworkAccessManager.instance()
    proxy = QNetworkProxy(QNetworkProxy.ProxyType.HttpProxy, "127.0.0.1", server.server_port, *CREDENTIALS)
    manager.setFallbackProxyAndExcludes(proxy, [], [])
    try:
        yield
    finally:
        manager.setFallbackProxyAndExcludes(QNetworkProxy(), [], [])
