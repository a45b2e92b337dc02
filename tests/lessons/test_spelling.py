"""Every word a reader sees goes through hunspell: pages, tasks, comments in cells, and the interface's messages."""

import ast
import re
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from aula_sir.places import PROJECT
from course import LANGUAGES, PAGES, html, needs, source, widgets

WORDS = Path(__file__).with_name("words")
STRING = r"""(?:"(?:[^"\\]|\\.)*"|'[^']*'|`(?:[^`\\]|\\.)*`)"""
SPOKEN = {
    "ask",
    "hints",
    "solution",
    "right",
    "say",
    "heading",
    "label",
    "title",
    "columns",
    "unit",
    "xlabel",
    "ylabel",
}


class Visible(HTMLParser):
    """A page's words, without code, formulas, or what is marked as being in another language."""

    def __init__(self):
        super().__init__()
        self.words, self.hidden = [], []

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        foreign = ("lang" in attrs and tag != "html") or attrs.get("href", "").startswith("http")
        if tag not in ("input", "img", "br", "meta", "link"):
            self.hidden.append(
                foreign or tag in ("script", "pre", "code") or attrs.get("class") in ("katex", "equations")
            )

    def handle_endtag(self, tag):
        if tag not in ("input", "img", "br"):
            self.hidden.pop()

    def handle_data(self, data):
        self.words += [] if any(self.hidden) else [data]


def visible(page):
    parser = Visible()
    parser.feed(page)
    parser.close()
    return " ".join([*parser.words, *re.findall(r"\\text\{([^}]*)\}", page)])


def texts_in(data, key=None):
    if isinstance(data, dict | list):
        for name, item in data.items() if isinstance(data, dict) else ((key, item) for item in data):
            yield from texts_in(item, name)
    elif isinstance(data, str) and key in SPOKEN:
        yield visible(data)
    elif key in ("code", "check"):
        yield from re.findall(r'(?m)(?<!")# .*|(?<=, )f?"[^"]* [^"]*"$', data)


def messages():
    """Each `say(es, gl)` in the sources, as a pair."""
    for file in (PROJECT / "py").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "say":
                parts = (
                    [*argument.values] if isinstance(argument, ast.JoinedStr) else [argument] for argument in node.args
                )
                yield [" _ ".join(p.value for p in pieces if isinstance(p, ast.Constant)) for pieces in parts]
    for file in [*(PROJECT / "site/src").rglob("*.ts*"), *(PROJECT / "site/overrides").rglob("*.html")]:
        for pair in re.findall(rf"\bsay\(\s*({STRING}),\s*({STRING})", file.read_text("utf-8")):
            yield [re.sub(r"\$\{[^}]*\}|\\u\w{4}|\\n", " _ ", text[1:-1]).replace("\\`", "`") for text in pair]


def listed(name):
    return set(re.sub(r"#.*", "", (WORDS / f"{name}.txt").read_text("utf-8")).lower().split())


@needs("hunspell")
@pytest.mark.parametrize("language", LANGUAGES)
def test_spelling(site, language):
    texts = [pair[LANGUAGES.index(language)] for pair in messages()]
    for page in PAGES:
        texts += [visible(html(site, language, page)), *texts_in(widgets(site, language, page))]
        texts += re.findall(r"(?m)^description: (.*)", source(language, page))
    plain = " ".join(re.sub(r"`[^`]*`|\{[^}]*\}|\S*(?:_|\w\.\w)\S*", " ", text) for text in texts)
    words = {word for word in re.findall(r"[a-záéíóúüïñçàèâA-ZÁÉÍÓÚÑ]{3,}", plain) if not word.isupper()}
    command = ["hunspell", "-i", "utf-8", "-l", "-d", f"{language}_ES"]
    unknown = set(
        subprocess.run(command, input="\n".join(words), capture_output=True, encoding="utf-8", check=True)
        .stdout.lower()
        .split()
    )
    assert len(words) > 2000
    misspelt = sorted(unknown - listed("names") - listed(language))
    assert not misspelt, " ".join(misspelt)
    assert listed(language) <= unknown, "the list keeps only words that are in use"


def test_every_message_has_both_languages():
    pairs = list(messages())
    assert len(pairs) > 200
    assert [es for es, gl in pairs if es == gl and len(re.findall(r"[^\W_]+", es)) > 6] == []
    assert [es for es, gl in pairs if es.count("`") != gl.count("`")] == []


def test_the_galician_avoids_what_a_spell_checker_misses():
    text = "\n".join([*(source("gl", page) for page in PAGES), *(gl for _, gl in messages())])
    text = re.sub(r"(?s)<cite.*?</cite>|\$[^$]*\$", "#", text)
    mistakes = [
        r"[¿¡]\w+",
        r"\b(?:de|en) (?:os?|as|unhas?|uns|est[ea]s?|es[ea]s?|outr[oa]s?) \w+",  # not contracted
        r"\b(?:hei|has|ha|han|había|habían) \w+[ai]do\b",  # no compound tenses
        r"\b(?:vou|vas|vai|imos|van) a \w+[aei]r\b",
        r"[.?] (?:Me|Che|Lle|Lles) \w+",  # a sentence never opens with an unstressed pronoun
    ]
    assert re.findall("|".join(mistakes), text) == []
