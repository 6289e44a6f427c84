"""`python -m geodoc`."""

from geodoc.cli import main

if __name__ == "__main__":
    main()
