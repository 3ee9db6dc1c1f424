# SPDX-License-Identifier: GPL-2.0-only
"""Splits an overlay's source into tokens, so that no string is ever changed.

Each character stands for one byte. What is not closed runs to the end, so that
no text is searched twice.
"""

import re
from typing import Iterator

STRING = r'"(?:[^\\"]|\\.)*"'
MARKER = rf"^#[ \t]+\d+[ \t]+(?P<file>{STRING})[ \t\d]*$\n?"
TOKEN = re.compile("|".join([
    rf"(?P<marker>{MARKER})",
    r"(?P<comment>/\*.*?(?:\*/|\Z)|//[^\n]*)",
    rf"(?P<include>/include/\s*(?P<included>{STRING}))",
    rf"(?P<incbin>/incbin/\s*\(\s*(?P<binary>{STRING}))",
    r"(?P<tag>(?P<tag_name>/dts-v1/|/plugin/)\s*;)",
    r"(?P<path>&\{/[^}&]*\})",
    rf"(?P<literal>{STRING}|\".*|'(?:[^\\']|\\.)')",
    r"(?P<word>[\w#][\w,.+?#@-]*)",
    r"(?P<space>[ \t\r\f\v]+|\n)",
    # No-break and other spaces, as they come from a web page, in UTF-8 or
    # Latin-1; and the byte-order mark of a file that dtc includes.
    r"(?P<odd_space>\xc2?\xa0|\xe2\x80[\x80-\x8b\xaf]|\xe3\x80\x80|"
    r"\xef\xbb\xbf)",
    r"(?P<sign>[!-~])",
    # dtc may take such a byte for the end of the file.
    r"(?P<stray>.)",
]), re.MULTILINE | re.DOTALL | re.ASCII)

Token = re.Match[str]


def split(text: str) -> Iterator[Token]:
    return TOKEN.finditer(text)
