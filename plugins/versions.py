"""Prints the versions of Python packages, without importing them: versions.py PACKAGE..."""
import sys
from importlib.metadata import version

print(", ".join(f"{package} {version(package)}" for package in sys.argv[1:]))
