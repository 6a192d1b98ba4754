"""Whether the next pronoun is 他 or 她, which sound alike.

The section `genders` has a signed byte for each word: what it adds to the log odds of 她. Its
effect fades with each word that follows.
"""

GENDER_UNIT = 0.05
FADING = 0.93
SHE_SHARE = 0.25
"""About so many of the two pronouns are 她, where nothing speaks for either."""
