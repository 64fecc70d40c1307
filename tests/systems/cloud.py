"""A file server on 127.0.0.1 that wants one of three dummy secrets. A process of its own, since GDAL holds the GIL."""

import base64
import re
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

# All hold MARK, so that one search finds any of them.
MARK = "hush"
KEY_ID, SECRET_KEY, PASSWORD, SIGNATURE = "hushKeyId", "hushSecret/hushKey", "hushPassword", "hushSignature"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, shown = urlsplit(self.path), self.headers.get("Authorization", "")
        file = Path(sys.argv[1]) / address.path.rpartition("/")[2]
        basic = base64.b64encode(f"ann:{PASSWORD}".encode()).decode()
        if not (f"Credential={KEY_ID}/" in shown or shown == f"Basic {basic}" or address.query == f"s={SIGNATURE}"):
            return self.reply(403)
        if not file.is_file():
            return self.reply(404)
        content = file.read_bytes()
        if not (wanted := re.match(r"bytes=(\d+)-(\d+)", self.headers.get("Range", ""))):
            return self.reply(200, content)
        start, end = int(wanted[1]), min(int(wanted[2]), len(content) - 1)
        return self.reply(206, content[start : end + 1], {"Content-Range": f"bytes {start}-{end}/{len(content)}"})

    do_HEAD = do_GET

    def reply(self, status, content=b"", headers=()):
        self.send_response(status)
        for name, value in {"Content-Length": len(content), "Accept-Ranges": "bytes", **dict(headers)}.items():
            self.send_header(name, str(value))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(content)

    def log_message(self, *_):
        pass


if __name__ == "__main__":
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    print(server.server_port, flush=True)
    server.serve_forever()
