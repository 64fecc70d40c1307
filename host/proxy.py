"""The proxy that is set in QGIS's options, as a child process expects it."""

from __future__ import annotations

from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy


def proxy_variables() -> dict[str, str]:
    """In the environment, a password shows in no list of processes and in no printed command."""
    manager, kinds = QgsNetworkAccessManager.instance(), QNetworkProxy.ProxyType
    proxy = manager.fallbackProxy()
    schemes = {kinds.HttpProxy: "http", kinds.HttpCachingProxy: "http", kinds.Socks5Proxy: "socks5h"}
    if proxy.type() not in schemes or not (host := proxy.hostName().strip()):
        return {}
    user = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@" if proxy.user() else ""
    address = f"{schemes[proxy.type()]}://{user}{f'[{host}]' if ':' in host else host}:{proxy.port()}"
    direct = ",".join(QUrl.fromUserInput(url).host() for url in (*manager.noProxyList(), *manager.excludeList()) if url)
    return {"http_proxy": address, "https_proxy": address, **({"no_proxy": direct} if direct else {})}
