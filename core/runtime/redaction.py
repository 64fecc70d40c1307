"""Taking passwords, keys and signatures out of text that names a data source."""

from __future__ import annotations

import re

_TELLING_NAME = r"(?:pass(?:word|wd)?|pwd|secret|token|key|sig(?:nature)?|credentials?|cookie)"
# Each pattern's first group stays, and the rest of its match goes. Where the end is in doubt, more goes.
_PATTERNS = (
    r"(\|credential:)[^|\n]*",
    r"(\bAuthorization\s*[:=]\s*).+",
    # user:password@ in a URL. QGIS inserts a stored password as it is, slashes and spaces included.
    r"(://)(?:[^\s/]*|[^\s/:]*:(?!\d+\b).*?(?:@[^\s/]*)?)(?=@)",
    # The query of a URL, whatever its keys are called, and GDAL's options in that form.
    r"(/vsi\w+\?)(?:.*&)?\S+",
    r"((?:\b(?:https?|ftps?)://|/vsi\w+/)[^?\n]*\?)(?=\S*=)\S+",
    rf"(\?)(?=\S*{_TELLING_NAME}=)\S+",
    # QGIS's sources of web layers, and tile addresses, whose key may be anywhere.
    r"((?<![^\W_])(?:url|referer|http-header:[\w-]+)=)(?:'[^']*'|\S+)",
    r"(\bhttps?://[^/\s]*/)\S*(?:\{|%7B)[xyzq](?:\}|%7D)\S*",
    # Database connections.
    rf"((?<![^\W_])(?<![/\\])(?:{_TELLING_NAME}|(?:api|account|access)key|userpwd)\s*=\s*)"
    r"""(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\{[^}]*\}|\S+)""",
    r"(\b(?:OCI|ODBC|georaster|geor):[^\s/,@]+[/,])(?:.*(?=@)|\S+)",
    r"(\bSDE:(?:[^,]*,){4})\S+",
    # GDAL's XML descriptions of services, and what a server may echo.
    r"(<(?:UserPwd|AWSAccessKeyId|SignatureProvided|StringToSign\w*|CanonicalRequest\w*|Token-\d+)>)[^<]*",
)


def without_secrets(text: str) -> str:
    for pattern in _PATTERNS:
        text = re.sub(pattern, r"\1***", text, flags=re.IGNORECASE)
    return text


def holds_secret(text: str) -> bool:
    return without_secrets(text) != text
