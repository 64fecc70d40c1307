from ...runtime.messages import phrase

TITLE = phrase("Object size and outline (topographic map + SVM)")
POSITION = 5
