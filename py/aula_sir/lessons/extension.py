"""The Markdown extension. It knows nothing of MkDocs: set `lesson`, then convert."""

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor

from aula_sir.lessons.lesson import Lesson


class LessonExtension(Extension):
    lesson: Lesson | None = None

    def extendMarkdown(self, md: Markdown) -> None:
        if self.lesson:
            # After whitespace is normalised (30), and before any other extension claims the fences (25).
            md.preprocessors.register(_Expand(md, self.lesson), "aula-expand", 28)
            md.postprocessors.register(_Typeset(md, self.lesson), "aula-typeset", 1)


class _Expand(Preprocessor):
    def __init__(self, md: Markdown, lesson: Lesson) -> None:
        super().__init__(md)
        self.lesson = lesson

    def run(self, lines: list[str]) -> list[str]:
        # The lesson has read its own file, so that errors give true line numbers despite the front matter.
        return self.lesson.expand(self.md.htmlStash.store)


class _Typeset(Postprocessor):
    def __init__(self, md: Markdown, lesson: Lesson) -> None:
        super().__init__(md)
        self.lesson = lesson

    def run(self, text: str) -> str:
        return self.lesson.typeset(text)
