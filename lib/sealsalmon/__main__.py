"""Let ``python -m sealsalmon`` stand for the ``sealsalmon`` command."""

from sealsalmon._cli import main

if __name__ == "__main__":
    main()
