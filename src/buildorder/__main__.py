"""`python -m buildorder`."""

from buildorder.cli import main

main()
