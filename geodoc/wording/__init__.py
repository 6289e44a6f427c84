"""All that geodoc says about a paper, with one catalogue for each language.

A result keeps a `Phrase`: a key and its fields. `Words` says it in one language, from the
catalogue beside this file: a folder such as `de/`, with a file for each subject.

In a phrase, what stands in braces is a field. A phrase with a bar has its singular first, then
its plural.
"""

from geodoc.wording.catalogue import LANGUAGES
from geodoc.wording.words import ENGLISH, Phrase, Words, suggestion

__all__ = ["ENGLISH", "LANGUAGES", "Phrase", "Words", "suggestion"]
