"""The public face of geodoc. Import its names from `geodoc` itself."""
