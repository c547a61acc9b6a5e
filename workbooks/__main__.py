"""`python -m workbooks` is the `xlstrand` command, for when the script folder is not on the PATH."""

from workbooks.cli import main

if __name__ == "__main__":
    main()
