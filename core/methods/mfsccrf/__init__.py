from ...runtime.messages import phrase

TITLE = phrase("Multi-feature cascade (MFSC-CRF)")
POSITION = 4
