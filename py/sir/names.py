"""What the usual compartments are called."""

from sir.language import say


def label(name: str) -> str:
    """ "S" as "Susceptibles (S)". A name of the reader's own stays as it is."""
    word = {
        "S": say("Susceptibles", "Susceptibles"),
        "I": say("Infectados", "Infectados"),
        "R": say("Recuperados", "Recuperados"),
    }.get(name)
    return f"{word} ({name})" if word else name
