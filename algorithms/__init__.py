"""The Processing provider, and one short file for each of its algorithms."""
