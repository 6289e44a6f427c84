"""The edition stage."""
