"""Follow the tags and the CSS of a web page, to tell what is raised, lowered or struck out."""

import re
from typing import NamedTuple

from verify.read.workbooks.rich_text import PLAIN, Font

Attributes = dict[str, str]

_TAGS_WITH_FONTS = {
    "span",
    "font",
    "a",
    "b",
    "i",
    "u",
    "em",
    "strong",
    "s",
    "strike",
    "del",
    "sup",
    "sub",
    "p",
    "div",
}
_STYLES_OF_TAGS = {
    "sup": "vertical-align:super",
    "sub": "vertical-align:sub",
    "s": "line-through",
    "strike": "line-through",
    "del": "line-through",
}
_CLASS = re.compile(r"\.([\w-]+)")
_LINE_THROUGH = re.compile(r"line-through(?!:none)")
_MOST_OPEN_TAGS = 100  # fonts within fonts; any more are tags that were never closed


class _OpenTag(NamedTuple):
    tag: str
    font: Font


class Fonts:
    """The font at the point that a page's parser has reached."""

    def __init__(self) -> None:
        self._open_tags: list[_OpenTag] = []
        self._row_font = PLAIN
        self._styles_by_class: dict[str, str] = {}

    @property
    def current(self) -> Font:
        return self._open_tags[-1].font if self._open_tags else PLAIN

    def add_style_sheet(self, css: str) -> None:
        """Keep the style of each class that the text of a <style> names."""
        for rule in css.split("}"):
            selector, _, style = rule.partition("{")
            self._styles_by_class |= dict.fromkeys(_CLASS.findall(selector), style)

    def start_row(self, attributes: Attributes) -> None:
        self._row_font = self._font_of("tr", attributes, PLAIN)

    def start_cell(self, tag: str, attributes: Attributes) -> None:
        self._open_tags = [_OpenTag(tag, self._font_of(tag, attributes, self._row_font))]

    def end_cell(self) -> None:
        self._open_tags = []

    def open_tag(self, tag: str, attributes: Attributes) -> None:
        if tag in _TAGS_WITH_FONTS and len(self._open_tags) < _MOST_OPEN_TAGS:
            self._open_tags.append(_OpenTag(tag, self._font_of(tag, attributes, self.current)))

    def close_tag(self, tag: str) -> None:
        """Close the innermost open tag of this name, and any that were left open within it."""
        depths = [depth for depth, opened in enumerate(self._open_tags) if opened.tag == tag]
        if depths:
            del self._open_tags[depths[-1] :]

    def _font_of(self, tag: str, attributes: Attributes, enclosing: Font) -> Font:
        classes = attributes.get("class", "").split()
        of_classes = [self._styles_by_class.get(name, "") for name in classes]
        styles = [_STYLES_OF_TAGS.get(tag, ""), *of_classes, attributes.get("style", "")]
        style = ";".join(styles).replace(" ", "").lower()
        is_struck = enclosing.is_struck or _LINE_THROUGH.search(style) is not None
        if "vertical-align:super" in style:
            return Font(is_struck, "raised")
        if "vertical-align:sub" in style:
            return Font(is_struck, "lowered")
        return Font(is_struck, enclosing.position)
