"""GNU Gama's XML format for local networks, in files that end in .gkf."""
