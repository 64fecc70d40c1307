"""Running the core in another Python, as a child process over pipes."""
