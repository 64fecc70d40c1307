from ...runtime.messages import phrase

TITLE = phrase("Semi-supervised topic model (ssMedLDA)")
POSITION = 3
