"""Elements of SVG and MathML. Whatever is not markup already is escaped."""

from markupsafe import Markup, escape


def tag(name: str, *children: object, **attributes: object) -> Markup:
    """Return an element. An empty attribute is left out, and a float has one decimal place.

    Among the attributes, `class_` stands for class, and `text_anchor` for text-anchor.
    """
    opening = name
    for keyword, value in attributes.items():
        if value != "":
            attribute = keyword.rstrip("_").replace("_", "-")
            text = f"{value:.1f}" if isinstance(value, float) else escape(value)
            opening += f' {attribute}="{text}"'
    content = "".join(map(escape, children))
    return Markup(f"<{opening}>{content}</{name}>")
