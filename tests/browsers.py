"""Finds Chromium and starts it."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def _chromium(playwright):
    on_path = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    own = playwright.chromium.executable_path
    return next(on_path, own if Path(own).exists() else None)


def find_chromium():
    with sync_playwright() as playwright:
        return _chromium(playwright)


def launch(playwright, *arguments):
    return playwright.chromium.launch(executable_path=_chromium(playwright), args=[*QUIET, *arguments])
