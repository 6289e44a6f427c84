"""The notation stage."""
