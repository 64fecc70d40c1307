"""What the runs share: reading, planning, training, predicting, assessing, writing and the cluster."""
