"""Any text as the content of an XML element or attribute."""

import html
import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal_in_xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def escaped(text: str) -> str:
    return html.escape(legal_in_xml(text), quote=False).replace('"', "&quot;")
