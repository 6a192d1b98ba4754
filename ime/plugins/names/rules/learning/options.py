"""What the user may tell the learner."""

from dataclasses import dataclass

from ime.errors import ImeError
from ime.i18n import tr


@dataclass(frozen=True)
class Options:
    """The settings of `ime names learn`."""

    min_uses: int | None = None  # the paper's χ; by default it goes by the number of examples
    context: int = 2  # letters on either side
    variants: float = 2.4  # the most that a word of the examples should have, on average
    vowels: str = ""  # of both alphabets; found without help if empty

    def __post_init__(self) -> None:
        if self.min_uses is not None and self.min_uses < 1:
            raise ImeError(
                tr("--min-uses must be at least 1, not {min_uses}", min_uses=self.min_uses)
            )
        if not self.variants >= 1:
            raise ImeError(
                tr("--variants must be at least 1, not {variants}", variants=self.variants)
            )
