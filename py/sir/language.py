"""The reader's language, and numbers as that reader writes them."""

import math

LANGUAGES = ("es", "gl")
THIN_SPACE = "\u202f"

_current = "es"


def set_language(language: str) -> None:
    """Choose the language of messages and labels: "es" (the default) or "gl"."""
    global _current
    if language not in LANGUAGES:
        raise ValueError(
            say(
                f"`language` debe ser 'es' o 'gl'; se recibió {language!r}.",
                f"`language` debe ser 'es' ou 'gl'; recibiuse {language!r}.",
            )
        )
    _current = language


def say(es: str, gl: str) -> str:
    """Pick the reader's text. The two stand side by side so that neither can be forgotten."""
    return gl if _current == "gl" else es


def format_number(value: float, decimals: int | None = None) -> str:
    """28229.57 as "28 229,57". Without `decimals`: four significant figures, or the whole part if that is longer."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "−∞"
    places = decimals
    if places is None:
        places = max(0, 3 - math.floor(math.log10(abs(value)))) if value else 0
    whole, _, fraction = f"{abs(value):_.{places}f}".partition(".")
    if decimals is None:
        fraction = fraction.rstrip("0")
    whole = whole.replace("_", THIN_SPACE if len(whole) > len("9_999") else "")
    sign = "−" if value < 0 and (whole + fraction).strip("0") else ""
    return sign + whole + ("," + fraction if fraction else "")
