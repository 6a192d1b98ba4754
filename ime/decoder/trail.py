"""The part of a hypothesis that `ime.decoder.adaptation` keeps."""


class Trail:
    """What adaptation needs to know of a hypothesis so far. A stretch runs between punctuation."""

    # The last two characters, or 0 where something else stands.
    before: int
    last: int
    before_token: int
    last_token: int
    sound: int
    """The last character's, or 0 if it was not typed in this composition."""
    pair: int
    """If those two were learned: their boost and, as the count, the learned triples in a row."""
    tail: int
    """The last three Chinese characters, whatever stands between them."""

    # The stretch under way.
    context: int
    """The character or mark before it."""
    situation: int
    """The `tail` before it."""
    stretch: int
    """A hash of its text while a corrected stretch begins so; then -1. The rest stops there too."""
    reading: int
    """A hash of its sounds."""
    cost: float
    """The character model's, with nothing before it; and the model's state."""
    state: int
    words: int
    rivals: int
    """If it has one or two characters, the commits of other text for its syllables."""
    spelled_out: float
    """The penalties of its bare zhuyin, or other text that is neither Chinese nor Latin."""
    abbreviated: bool
    loose: bool

    def start(self, context: int, tail: int) -> None:
        """A stretch begins."""
        self.context = context
        self.tail = self.situation = tail
        self.before = self.last = self.before_token = self.last_token = self.sound = self.pair = 0
        self.stretch = self.reading = self.state = self.words = self.rivals = 0
        self.cost = self.spelled_out = 0.0
        self.abbreviated = self.loose = False

    def copy(self, other: "Trail") -> None:
        self.before, self.last = other.before, other.last
        self.before_token, self.last_token = other.before_token, other.last_token
        self.sound, self.pair, self.tail = other.sound, other.pair, other.tail
        self.context, self.situation = other.context, other.situation
        self.stretch, self.reading = other.stretch, other.reading
        self.cost, self.state = other.cost, other.state
        self.spelled_out = other.spelled_out
        self.words, self.rivals = other.words, other.rivals
        self.abbreviated, self.loose = other.abbreviated, other.loose

    def has_future_of(self, other: "Trail") -> bool:
        """Whether both will gain the same from whatever follows."""
        if self.stretch != other.stretch or (self.stretch > 0 and self.loose != other.loose):
            return False
        return self.last == other.last and self.before == other.before and self.pair == other.pair
