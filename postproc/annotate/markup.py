"""Any text as the content of an XML element or attribute."""

import html
import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", text), quote=False).replace('"', "&quot;")
