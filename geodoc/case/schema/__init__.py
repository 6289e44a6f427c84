"""Format 1: every key of a case file. The loader and the JSON Schema both come from here."""
