"""Images in, models and maps out: reading, planning, training, predicting and the cluster."""
