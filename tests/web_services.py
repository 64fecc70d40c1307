"""XYZ, WMTS, WMS and ArcGIS services on 127.0.0.1, which all show one made-up ground and fail as they are told."""

import json
import math
import re
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, quote, urlsplit

import numpy as np
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QBuffer
from qgis.PyQt.QtGui import QImage

HALF = math.pi * 6378137  # of Web Mercator's world
ZOOM, COLUMN, ROW = 18, 138_900, 76_100  # a tile at 60° north, where areas are stretched fourfold
KEY = "hush0123456789"
# A national grid, whose tiles line up with nothing else: EPSG code, west, north, tile size, pixel sizes
NATIONAL = 32631, 499_003.3, 4_601_007.7, 200, (1.6, 0.8, 0.4)
_COLOURS = np.array([[60, 170, 110], [120, 70, 180], [180, 120, 60]])


def resolution(zoom=ZOOM):
    return 2 * HALF / 256 / 2**zoom


def place(column, row):
    """In Web Mercator, of a point that is given in tiles from the first."""
    return -HALF + (COLUMN + column) * 256 * resolution(), HALF - (ROW + row) * 256 * resolution()


def extent(left, top, right, bottom):
    (west, north), (east, south) = place(left, top), place(right, bottom)
    return f"{west},{east},{south},{north} [EPSG:3857]"


def ground(west, north, size, width, height):
    """RGBA (rows, columns, 4): stripes 100 units wide, with noise that tells every pixel from its neighbours."""
    x, y = west + (np.arange(width) + 0.5) * size, north - (np.arange(height)[:, None] + 0.5) * size
    noise = ((x / size + 0.01).astype(np.int64) * 7919 ^ (y / size + 0.01).astype(np.int64) * 104729) % 1009 % 31
    colours = _COLOURS[stripe(x) - 1] + noise[..., None] - 15
    return np.dstack([colours, np.full((height, width), 255)]).astype(np.uint8)


def stripe(x):
    return (np.asarray(x) // 100 % 3).astype(int) + 1


def flat(colour, size=256):
    return np.full((size, size, 4), (*colour, 255)[:4], np.uint8)


def apology(size=256):
    """A grey picture with a line of something like text."""
    picture = flat((204, 204, 204), size)
    picture[size // 2 - 4 : size // 2 + 4, 40:-40:3, :3] = 90
    return picture


def encoded(picture, kind="PNG", stored_as=None):
    image = QImage(picture.tobytes(), picture.shape[1], picture.shape[0], QImage.Format.Format_RGBA8888).copy()
    buffer = QBuffer()
    (image.convertToFormat(stored_as) if stored_as else image).save(buffer, kind, 100 if kind == "PNG" else 90)
    return bytes(buffer.data())


class Services(ThreadingHTTPServer):
    """`alter(tile, picture)` gives a picture, bytes or an HTTP status. A tile is (zoom, column, row) from the first."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.alter, self.login = lambda tile, picture: picture, None
        self.asked, self.in_flight, self.most_in_flight, self.lock = Counter(), 0, 0, threading.Lock()
        self.address = f"http://127.0.0.1:{self.server_port}/{id(self)}/{KEY}"  # New to QGIS's cache.
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()

    def handle_error(self, *_):
        pass  # QGIS hangs up when it is cancelled.

    def source(self, kind="xyz", zmax=ZOOM, more=""):
        """The layer's source, and its provider."""
        wms = "format=image/png&layers=photo&styles"
        tiles = quote(f"{self.address}/xyz/{{z}}/{{x}}/{{y}}.png?key={KEY}", safe=":/")
        return {
            "xyz": (f"type=xyz&url={tiles}&zmax={zmax}&zmin=0{more}", "wms"),
            "wms": (f"crs=EPSG:{NATIONAL[0]}&{wms}&url={self.address}/wms{more}", "wms"),
            "wmts": (f"crs=EPSG:{NATIONAL[0]}&{wms}=a&tileMatrixSet=s&url={self.address}/WMTSCapabilities.xml", "wms"),
            "arcgis": (f"format='PNG' layer='' url='{self.address}/drawn/MapServer'", "arcgismapserver"),
            "arcgis tiles": (f"format='PNG' layer='' url='{self.address}/tiled/MapServer'", "arcgismapserver"),
        }[kind]

    def layer(self, kind="xyz", name="Aerial", **options):
        source, provider = self.source(kind, **options)
        layer = QgsRasterLayer(source, name, provider)
        assert layer.isValid(), layer.error().summary()
        return layer


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, server = urlsplit(self.path), self.server
        query = {name.lower(): value for name, value in parse_qsl(address.query)}
        numbers = [int(each) for each in re.findall(r"/(\d+)", address.path.partition(KEY)[2])]
        _, west, north, size, resolutions = NATIONAL
        if server.login and server.login[1] != self.headers.get(server.login[0]):
            self._reply(403)
        elif "/xyz/" in address.path:
            zoom, column, row = numbers
            side, first = 256 * resolution(zoom), (int(each * 2.0 ** (zoom - ZOOM)) for each in (COLUMN, ROW))
            tile = zoom, column - next(first), row - next(first)
            self._picture(tile, ground(column * side - HALF, HALF - row * side, resolution(zoom), 256, 256))
        elif "/tile/" in address.path:
            (zoom, row, column), side = numbers, size * resolutions[numbers[0]]
            picture = ground(west + column * side, north - row * side, resolutions[zoom], size, size)
            self._picture((zoom, column, row), picture)
        elif "bbox" in query:
            left, _, right, top = map(float, query["bbox"].split(","))
            width, height = map(int, query["size"].split(",") if "size" in query else (query["width"], query["height"]))
            tile = 0, round((left - west) / (right - left)), round((north - top) / (right - left))
            self._picture(tile, ground(left, top, (right - left) / width, width, height))
        elif "MapServer" in address.path:
            self._reply(200, _arcgis("/tiled/" in address.path).encode(), "application/json")
        else:
            self._reply(200, (_wmts if "WMTS" in address.path else _wms)(server.address).encode(), "text/xml")

    def _picture(self, tile, picture):
        server = self.server
        with server.lock:
            server.asked[tile] += 1
            server.in_flight += 1
            server.most_in_flight = max(server.most_in_flight, server.in_flight)
        answer = server.alter(tile, picture)
        with server.lock:
            server.in_flight -= 1
        if isinstance(answer, int):
            self._reply(answer)
        elif answer is not None:  # Otherwise it hangs up.
            content = answer if isinstance(answer, bytes) else encoded(answer)
            self._reply(200, content, "text/xml" if content[:1] == b"<" else "image/png")

    def _reply(self, status, content=b"", kind="text/plain"):
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass


def _wms(address):
    code, west, north, *_ = NATIONAL
    return f"""<WMS_Capabilities version="1.3.0" xmlns:xlink="http://www.w3.org/1999/xlink"><Capability>
    <Request><GetMap><Format>image/png</Format><DCPType><HTTP><Get><OnlineResource xlink:href="{address}/wms?"/>
    </Get></HTTP></DCPType></GetMap></Request><Layer><Name>photo</Name><Title>photo</Title><CRS>EPSG:{code}</CRS>
    <BoundingBox CRS="EPSG:{code}" minx="{west}" miny="{north - 3200}" maxx="{west + 3200}" maxy="{north}"/>
    </Layer></Capability></WMS_Capabilities>"""


def _wmts(address):
    code, west, north, size, resolutions = NATIONAL
    matrices = "".join(
        f"""<TileMatrix><ows:Identifier>{zoom}</ows:Identifier><ScaleDenominator>{each / 0.00028}</ScaleDenominator>
        <TopLeftCorner>{west} {north}</TopLeftCorner><TileWidth>{size}</TileWidth><TileHeight>{size}</TileHeight>
        <MatrixWidth>{10 << zoom}</MatrixWidth><MatrixHeight>{10 << zoom}</MatrixHeight></TileMatrix>"""
        for zoom, each in enumerate(resolutions)
    )
    return f"""<Capabilities xmlns="http://www.opengis.net/wmts/1.0" xmlns:ows="http://www.opengis.net/ows/1.1"
    version="1.0.0"><Contents><Layer><ows:Identifier>photo</ows:Identifier><ows:WGS84BoundingBox>
    <ows:LowerCorner>2.98 41.5</ows:LowerCorner><ows:UpperCorner>3.02 41.6</ows:UpperCorner></ows:WGS84BoundingBox>
    <Style><ows:Identifier>a</ows:Identifier></Style><Format>image/png</Format>
    <TileMatrixSetLink><TileMatrixSet>s</TileMatrixSet></TileMatrixSetLink><ResourceURL format="image/png"
    resourceType="tile" template="{address}/tile/{{TileMatrix}}/{{TileRow}}/{{TileCol}}"/></Layer>
    <TileMatrixSet><ows:Identifier>s</ows:Identifier><ows:SupportedCRS>EPSG:{code}</ows:SupportedCRS>{matrices}
    </TileMatrixSet></Contents></Capabilities>"""


def _arcgis(is_tiled):
    code, west, north, size, resolutions = NATIONAL
    margin = 33 * is_tiled
    box = {"xmin": west + margin, "ymin": north - 3000, "xmax": west + 3000, "ymax": north - margin}
    levels = [{"level": zoom, "resolution": each} for zoom, each in enumerate(resolutions)]
    tiles = {"rows": size, "cols": size, "origin": {"x": west, "y": north}, "lods": levels}
    described = {"fullExtent": {**box, "spatialReference": {"wkid": code}}, "singleFusedMapCache": is_tiled}
    return json.dumps({**described, **({"tileInfo": tiles} if is_tiled else {})})
