"""A lesson as a Jupyter notebook: its text, its cells, and its tasks without their solutions."""

import json
import re
from collections.abc import Iterator

from aula_sir.lessons.blocks import Block
from aula_sir.lessons.lesson import Lesson
from sir.language import say


def notebook(lesson: Lesson) -> str:
    setup = say(
        "Este cuaderno es una lección de Aula SIR (CC BY-NC 4.0). Necesita la biblioteca `sir`: ejecuta "
        "`pip install .` en la carpeta del código fuente del curso. Aquí no hay controles: cambia los números y "
        "ejecuta la celda. Las pistas y las soluciones están en la web del curso.",
        "Este caderno é unha lección de Aula SIR (CC BY-NC 4.0). Precisa a biblioteca `sir`: executa "
        "`pip install .` no cartafol do código fonte do curso. Aquí non hai controis: cambia os números e executa "
        "a cela. As pistas e as solucións están na web do curso.",
    )
    parts = [("markdown", setup), ("code", f'import sir\n\nsir.set_language("{lesson.language}")')]
    for part in lesson.parts():
        parts += _block(lesson, part) if isinstance(part, Block) else [("markdown", _plain(part))]
    cells: list[dict[str, object]] = [
        {"id": f"c{i}", "cell_type": kind, "metadata": {}, "source": text.strip("\n")}
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for i, (kind, text) in enumerate(parts)
        if text.strip()
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    content = {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}, "cells": cells}
    return json.dumps(content, ensure_ascii=False, indent=1)


def _block(lesson: Lesson, block: Block) -> Iterator[tuple[str, str]]:
    if block.kind == "cell":
        yield "code", block.body
    elif block.kind == "task":
        fields, (_, data) = block.fields(), lesson.widgets[block]
        lines = [f"**{data['heading']}**", "", fields["ask"], ""]
        lines += [f"- {option.get('right') or option['wrong']}" for option in fields.get("options", [])]
        if columns := fields.get("columns"):
            lines += [" | ".join(["", *columns, ""]).strip(), "|---" * len(columns) + "|"]
            lines += [f"| {label} " + "| " * len(columns) for label in fields["rows"]]
        yield "markdown", _plain(lesson.facts.fill("\n".join(lines)).split("\n"))
        if "code" in fields:
            yield "code", fields["code"]
    elif block.kind:
        yield (
            "markdown",
            say("*Esta parte solo funciona en la web del curso.*", "*Esta parte só funciona na web do curso.*"),
        )
    else:
        yield "markdown", f"```{' '.join(block.words)}\n{block.body}\n```"


def _plain(lines: list[str]) -> str:
    """Takes out the Markdown that only this site understands."""
    result, boxed = [], bool(next(filter(None, lines), "").startswith("    "))
    for line in lines:
        if box := re.fullmatch(r'(?:!!!|\?\?\?\+?) \w+ "(.*)"', line):
            line, boxed = f"**{box[1]}**", True
        elif line.strip():
            boxed = boxed and line.startswith("    ")
            line = line[4:] if boxed else line
        result.append(line)
    text = re.sub(r"\{(?:[.#][\w .-]+|lang=\w+)\}", "", "\n".join(result))
    text = re.sub(r"\[([^]]+)\]\((?:[\w-]+\.md)?(?:#[\w-]+)?\)", r"\1", text)
    return re.sub(r"\$\$?[^$]+\$\$?", lambda math: re.sub(r"(?<=\d),(?=\d)", "{,}", math[0]), text)
