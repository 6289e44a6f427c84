"""The geodesy stage."""
