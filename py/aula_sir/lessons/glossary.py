"""Links each glossary term, the first time that a lesson uses it, to its definition."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

PAGE = "glosario"
_ENTRY = re.compile(r'^(.+) \{#([\w-]+)(?: data-forms="(.+)")?\}\n: +(.+)$', re.MULTILINE)
_RUNNING_TEXT = {"p", "li"}


@dataclass(frozen=True)
class Term:
    anchor: str
    definition: str
    pattern: re.Pattern[str]


def read_glossary(folder: Path) -> list[Term]:
    file = folder / f"{PAGE}.md"
    entries = _ENTRY.findall(file.read_text("utf-8-sig")) if file.is_file() else []
    terms = []
    # The longest first, so that "inmunidad de grupo" is not taken for "inmunidad".
    for name, anchor, forms, definition in sorted(entries, key=lambda entry: -len(entry[0])):
        spellings = "|".join(r"\s+".join(map(re.escape, form.split())) for form in (forms or name).split(","))
        terms.append(Term(anchor, definition, re.compile(rf"\b(?:{spellings})(?:e?s)?\b", re.IGNORECASE)))
    return terms


def link_terms(root: Element, glossary: list[Term]) -> None:
    """A term in bold is being defined right there, and needs no link from then on."""
    waiting = list(glossary)

    def link_first(parent: Element, place: int, text: str) -> str:
        """Inserts a link for the first term in `text`, and returns what goes before it."""
        found = [(match, term) for term in waiting if (match := term.pattern.search(text))]
        if not found:
            return text
        match, term = min(found, key=lambda pair: pair[0].start())
        waiting.remove(term)
        link = Element("a", {"class": "term", "href": f"{PAGE}.md#{term.anchor}", "title": term.definition})
        link.text, link.tail = match[0], text[match.end() :]
        parent.insert(place, link)
        return text[: match.start()]

    for block in list(root.iter()):
        if block.tag not in _RUNNING_TEXT or block.get("class") in ("credit", "admonition-title"):
            continue
        for bold in block.iter("strong"):
            waiting = [term for term in waiting if not term.pattern.search(bold.text or "")]
        block.text = link_first(block, 0, block.text or "")
        place = 0
        while place < len(block):  # it grows as links go in
            block[place].tail = link_first(block, place + 1, block[place].tail or "")
            place += 1
