"""The MkDocs hooks: they add the browser code and the runtime, and give each page its language."""

import re
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from aula_sir import folder
from aula_sir.lessons.extension import LessonExtension
from aula_sir.lessons.lesson import Lesson
from aula_sir.lessons.renderer import Renderer, script_json
from aula_sir.node import bundle
from aula_sir.notices import third_party_notices
from aula_sir.places import files_under
from aula_sir.problem import Problem
from aula_sir.runtime.packs import packs
from sir.language import LANGUAGES, say, set_language


class AulaPlugin(BasePlugin):  # type: ignore[type-arg, no-untyped-call]
    _renderer: Renderer | None = None

    def on_config(self, config: MkDocsConfig) -> None:
        self._extension = LessonExtension()
        config.markdown_extensions.append(self._extension)  # type: ignore[arg-type]
        self._order: list[str] = [name for part in config.extra["course"] for name in part["pages"]]

    def on_pre_build(self, config: MkDocsConfig) -> None:
        folder.claim(Path(config.site_dir))
        self._bundle, self._packs = bundle(), packs()
        self._renderer = Renderer(self._bundle)
        self._lessons: dict[str, Lesson] = {}

    def on_files(self, files: Files, config: MkDocsConfig) -> Files:
        self._files = files
        found = {file.src_uri for file in files.documentation_pages()}
        for path in sorted(found ^ {f"{language}/{name}.md" for language in LANGUAGES for name in self._order}):
            fault = "is not listed under extra.course in mkdocs.yml" if path in found else "is missing"
            raise Problem(f"docs/{path} {fault}: every page is listed once, and exists in both languages.")
        for file in list(files):
            # Material's scripts are not used: they fetch on load, and their search has no Galician.
            if re.match(r"assets/(javascripts/|images/favicon|stylesheets/(palette|.*\.map$))", file.src_uri):
                files.remove(file)
        added = {f"assets/{path.name}": path for path in files_under(self._bundle.folder / "public")}
        for address, source in (added | {pack.address: pack.path for pack in self._packs}).items():
            files.append(File.generated(config, address, abs_src_path=str(source)))
        files.append(File.generated(config, "licencias.txt", content="\ufeff" + third_party_notices(self._bundle)))
        return files

    def on_page_markdown(self, markdown: str, page: Page, config: MkDocsConfig, files: Files) -> None:
        assert self._renderer
        lesson = Lesson(Path(config.docs_dir), _language(page), page.file.name, self._renderer)
        self._extension.lesson = self._lessons[page.file.src_uri] = lesson

    def on_page_context(self, context: TemplateContext, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        language, name = _language(page), page.file.name
        set_language(language)
        config.theme["language"] = language
        pages = {other: self._page(language, other) for other in self._order}
        around = [None, *pages.values(), None]
        place = self._order.index(name)
        scripts = {entry: f"assets/{file}" for entry, file in self._bundle.entries.items()}
        site = {"root": "../", "scripts": scripts, "packs": {pack.name: pack.for_page() for pack in self._packs}}
        extra: dict[str, Any] = {
            "say": say,
            "language": language,
            "scripts": scripts,
            "site_json": script_json(site),
            "course": [(part[language], [pages[other] for other in part["pages"]]) for part in config.extra["course"]],
            "before": around[place],
            "after": around[place + 2],
        }
        context.update(extra)  # type: ignore[typeddict-item]

    def on_post_build(self, config: MkDocsConfig) -> None:
        self._close()

    def on_build_error(self, error: Exception) -> None:
        self._close()

    def _page(self, language: str, name: str) -> Page:
        page = self._files.src_uris[f"{language}/{name}.md"].page
        assert page
        return page

    def _close(self) -> None:
        if self._renderer:
            self._renderer.close()
        self._renderer = None


def _language(page: Page) -> str:
    return page.file.src_uri.partition("/")[0]
