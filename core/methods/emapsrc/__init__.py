from ...runtime.messages import phrase

TITLE = phrase("Attribute profiles (EMAP + SRC + MAP)")
POSITION = 1
