"""The figures as HTML pages."""
