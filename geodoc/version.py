"""The version of geodoc."""

__version__ = "0.1.0"
