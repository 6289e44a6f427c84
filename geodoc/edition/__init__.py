"""An editor's way in and out: a source to a draft, a case against its source, and exports."""
