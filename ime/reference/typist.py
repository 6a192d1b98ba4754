"""Test cases typed into a reference model, which takes syllables and not keys."""

from time import perf_counter_ns

from ime.errors import ImeError
from ime.evaluation.cases import Case
from ime.evaluation.typist import Result
from ime.i18n import tr
from ime.phonetics.written import parse_reading
from ime.reference.models import ReferenceModel

LONGEST_CLAUSE = 1000


class ReferenceTypist:
    """Runs test cases through a reference model, for `ime evaluate --reference`."""

    def __init__(self, model: ReferenceModel, learn: bool) -> None:
        self._model = model
        self._learn = learn
        self.confirmations = 0

    def type(self, case: Case) -> Result:
        """Times are per syllable. With no list to pick from, each wrong character is one pick."""
        if len(case.syllables) > LONGEST_CLAUSE:
            raise ImeError(
                tr(
                    "a clause is over the limit of {limit:,} syllables",
                    limit=LONGEST_CLAUSE,
                )
            )
        try:
            reading = tuple(parse_reading(syllable, 1)[0] for syllable in case.syllables)
        except ValueError as error:
            raise ImeError(
                tr("in the case {expected}: {error}", expected=case.expected, error=error)
            ) from None
        guess, microseconds = "", []
        started = perf_counter_ns()
        for guess in self._model.guesses(reading):  # noqa: B007
            started, before = perf_counter_ns(), started
            microseconds.append((started - before + 500) // 1000)
        if not self._learn:
            return Result(guess, 0, microseconds)
        self._model.commit(case.expected, reading)
        wrong = sum(got != wanted for got, wanted in zip(guess, case.expected, strict=True))
        return Result(guess, wrong, microseconds)
