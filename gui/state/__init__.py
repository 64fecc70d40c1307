"""What the panel works on: the session, the training layer, its classes and history. No widget is known here."""
