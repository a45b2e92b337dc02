"""One page in one language: its cells run, its tasks prepared, its figures filled in."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

from markdown import Markdown

from aula_sir.lessons.blocks import Block, find_blocks
from aula_sir.lessons.cells import execute
from aula_sir.lessons.facts import Facts
from aula_sir.lessons.renderer import Renderer
from aula_sir.lessons.tasks import task_data
from aula_sir.places import fingerprint
from aula_sir.problem import Problem
from sir.display import Data
from sir.language import LANGUAGES, set_language

TASK_MARKDOWN = ["tables", "fenced_code", "pymdownx.arithmatex"]


class Lesson:
    def __init__(self, docs: Path, language: str, name: str, renderer: Renderer) -> None:
        self.language, self.name, self._renderer = language, name, renderer
        self.file = f"{docs.name}/{language}/{name}.md"
        self._lines = (docs / language / f"{name}.md").read_text("utf-8-sig").split("\n")
        versions = {code: _blocks_of(docs, code, name) for code in LANGUAGES}
        self.blocks = versions[language]
        self._all_versions = [block for blocks in versions.values() for block in blocks]
        self._markdown = Markdown(
            extensions=TASK_MARKDOWN, extension_configs={"pymdownx.arithmatex": {"generic": True}}
        )
        set_language(language)
        self.facts = Facts(docs / "facts" / f"{name}.py")
        self.widgets = self._prepare()

    def expand(self, stash: Callable[[str], str]) -> list[str]:
        """The lines after the front matter, with each widget's HTML handed to `stash` and each figure filled in."""
        result: list[str] = []
        at = self._lines.index("---", 1) + 1 if self._lines[0] == "---" else 0
        for block in self.blocks:
            result += self._prose(at, block.start - 1)
            if block in self.widgets:
                with self._placed(block.start):
                    markup = self._renderer.widget(*self.widgets[block], self.language)
                result += ["", block.indent + stash(markup), ""]
            else:
                result += self._lines[block.start - 1 : block.end]
            at = block.end
        return [*result, *self._prose(at, len(self._lines))]

    def typeset(self, html: str) -> str:
        try:
            return self._renderer.typeset(html)
        except Problem as problem:
            raise Problem(f"{self.file}: {problem.message}") from None

    def html(self, text: str) -> str:
        """A task's text as HTML."""
        html = self._renderer.typeset(self._markdown.reset().convert(self.facts.fill(text)))
        return re.sub(r'(href="[\w-]+)\.md\b', r"\1.html", html)

    def cell(self, block: Block, code: str) -> Data:
        for line in self._renderer.ask("brokenSliders", code=code):
            raise block.problem("a slider is written `name = 0.5  # Meaning (unit) [min:max:step]`", line)
        run = execute(code, self.language)
        if run.failure:
            raise block.problem(f"cell {block.name} fails with {run.failure[0]}", run.failure[1])
        self.facts.cells[block.name] = SimpleNamespace(**run.result.namespace)
        twins = [other for other in self._all_versions if other.kind == block.kind and other.name == block.name]
        return {
            "page": self.name,
            "name": block.name,
            "code": code,
            "revision": fingerprint(t.body if t.kind == "cell" else t.fields().get("code", "") for t in twins),
            "blocks": run.blocks,
            "folded": "folded" in block.arguments[1:],
        }

    def _prepare(self) -> dict[Block, tuple[str, Data]]:
        """Cells go first, because tasks and prose anywhere on the page may quote them."""
        live = [block for block in self.blocks if block.kind]
        widgets: dict[Block, tuple[str, Data]] = {}
        for i, block in enumerate(live):
            if block.name in (other.name for other in live[:i]):
                raise block.problem(f"the name {block.name} is already used on this page")
            if unknown := set(block.arguments[1:]) - ({"folded"} if block.kind == "cell" else set()):
                raise block.problem(f"unknown option {', '.join(sorted(unknown))}")
            if block.kind == "cell":
                widgets[block] = ("cell", self.cell(block, block.body))
        exercises = 0
        for block in live:
            if block.kind == "task":
                fields = block.fields()
                exercises += fields.get("kind") != "predict"
                with self._placed(block.start):
                    widgets[block] = ("task", task_data(self, block, fields, exercises))
            elif block.kind == "widget":
                widgets[block] = (block.name, {"page": self.name, **block.fields()})
        return {block: widgets[block] for block in live}

    def _prose(self, start: int, end: int) -> Iterator[str]:
        for number, line in enumerate(self._lines[start:end], start=start + 1):
            with self._placed(number):
                yield self.facts.fill(line)

    @contextmanager
    def _placed(self, line: int) -> Iterator[None]:
        try:
            yield
        except KeyError as missing:
            raise Problem(f"{self.file}, line {line}: an item lacks {missing}") from None
        except Problem as problem:
            if problem.message.startswith(self.file):
                raise
            raise Problem(f"{self.file}, line {line}: {problem.message}") from None


def _blocks_of(docs: Path, language: str, name: str) -> list[Block]:
    file = f"{language}/{name}.md"
    if not (docs / file).is_file():
        raise Problem(f"{docs.name}/{file} is missing: every page exists in both languages.")
    return list(find_blocks((docs / file).read_text("utf-8-sig"), f"{docs.name}/{file}"))
