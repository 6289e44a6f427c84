"""The adjustment stage."""
