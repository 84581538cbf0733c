"""How far a long reading has come, for whoever shows that."""

_step = ""


def report(step: str) -> None:
    """Such as "page 3 of 60"; nothing once it is over."""
    global _step
    _step = step


def step() -> str:
    return _step
