from ...runtime.messages import phrase

TITLE = phrase("Texture in adaptive windows (EDT-HMM)")
POSITION = 2
