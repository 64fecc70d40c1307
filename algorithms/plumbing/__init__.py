"""What the algorithms share: their base classes, their forms, reading the values and showing the outputs."""
