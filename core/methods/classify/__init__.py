from ...runtime.messages import phrase

TITLE = phrase("Classify (recommended)")
POSITION = 0
