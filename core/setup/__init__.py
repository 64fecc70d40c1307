"""Finding and installing the dependencies. Standard library only: it must work when nothing else does."""
