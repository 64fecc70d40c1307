"""From a map and a reference to a report. Here are the figures, between `counting` and `reports`."""
